"""Keeps a worker taking messages after Redis failed to answer an acknowledgement.

kombu frees a message's place in the prefetch only once Redis has confirmed. After a timeout the place stays taken, and
a worker that has lost them all waits for good. Freeing it is safe, since a message that comes again is harmless.
"""

from kombu.transport import redis, virtual


class _Forgetting(redis.QoS):
    def ack(self, delivery_tag: str) -> None:
        try:
            super().ack(delivery_tag)
        except Exception:
            virtual.QoS.ack(self, delivery_tag)
            raise


def install() -> None:
    redis.Channel.QoS = _Forgetting
