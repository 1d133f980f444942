FROM python:3.11-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev && pip install --no-cache-dir uv
WORKDIR /source
COPY . .
RUN UV_PROJECT_ENVIRONMENT=/opt/nbrcheck uv sync --frozen --no-dev --no-editable --compile-bytecode

FROM python:3.11-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home nbrcheck
COPY --from=build /opt/nbrcheck /opt/nbrcheck
ENV PATH=/opt/nbrcheck/bin:$PATH
USER nbrcheck
WORKDIR /home/nbrcheck
EXPOSE 8000
CMD ["nbrcheck", "serve"]
