"""The application, put together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from typing import Any, Literal, get_args

from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4

from checker.engine.registry import DISTRIBUTION
from checker.model.base import Model
from checker.model.schema import Document, json_schema
from checker.service.jobs.dispatcher import Dispatcher
from checker.service.settings import Settings
from checker.service.store import users
from checker.service.store.database import Database
from checker.service.web import api, errors, studies
from checker.service.web.context import ApiCaller, Service
from checker.service.web.guard import Guard
from checker.service.web.metrics import Metrics
from checker.service.web.pages import account, decision, queue, rules, submission
from checker.service.web.pages import studies as study_pages
from checker.service.web.rendering import render


class Health(Model):
    """The API and its database are up."""

    status: Literal["ok", "degraded"]
    """degraded: submissions are stored, but cannot be handed to workers until the broker is back."""


class _Application(FastAPI):
    def openapi(self) -> dict[str, Any]:
        """Adds the schemas of the bodies that are passed through as bytes, and of the errors."""
        if self.openapi_schema:
            return self.openapi_schema
        document = super().openapi()
        schemas = document["components"]["schemas"]
        published = {schema["title"]: schema for schema in map(json_schema, get_args(Document))}
        for name, schema in (published | {"ProblemDetails": errors.ProblemDetails.model_json_schema()}).items():
            schema = _relinked(schema)
            schema.pop("$schema", None)
            schemas |= schema.pop("$defs") | {name: schema}
        problem = {errors.MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}
        for operations in document["paths"].values():
            for operation in operations.values():
                operation["responses"].pop("422", None)
                operation["responses"]["default"] = {"description": "A refusal, or an error", "content": problem}
        del schemas["HTTPValidationError"], schemas["ValidationError"]
        return document


def _relinked(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _relinked(value) for key, value in node.items()}
    if isinstance(node, list):
        return [_relinked(value) for value in node]
    return node.replace("#/$defs/", "#/components/schemas/") if isinstance(node, str) else node


def create_app(database: Database, settings: Settings, dispatcher: Dispatcher) -> FastAPI:
    @asynccontextmanager
    async def running(_: FastAPI) -> AsyncIterator[None]:
        dispatcher.start()
        yield
        dispatcher.stop()
        database.close()

    app = _Application(
        title="nbr-checker",
        version=version(DISTRIBUTION),
        description="Submit a design, wait for its verdict, fetch the result and the report, and record a decision.",
        docs_url=None,
        redoc_url=None,
        lifespan=running,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.service = service = Service(database, settings, dispatcher)
    metrics = Metrics(service)
    app.add_middleware(Guard, service=service, metrics=metrics)
    errors.install(app)
    app.include_router(api.router)
    app.include_router(studies.router)
    for pages in (queue, submission, study_pages, decision, rules, account):
        app.include_router(pages.router, include_in_schema=False)

    @app.head("/healthz", include_in_schema=False)
    @app.get("/healthz", tags=["Operations"])
    def health() -> Health:
        """503 if the database does not answer. Needs no token."""
        with database.connect() as connection:
            users.exist(connection)
        return Health(status="ok" if dispatcher.healthy else "degraded")

    @app.get("/metrics", tags=["Operations"], response_class=Response, responses={200: {"content": {"text/plain": {}}}})
    def prometheus(_: ApiCaller) -> Response:
        """In Prometheus's text format."""
        return Response(metrics.exposition(), media_type=CONTENT_TYPE_PLAIN_0_0_4)

    @app.get("/docs", include_in_schema=False)
    def docs(request: Request) -> Response:
        return render(request, "docs.html")

    # Swagger UI's own files, as the fastapi-offline package ships them.
    app.mount("/static/swagger", StaticFiles(packages=[("fastapi_offline", "static")]))
    app.mount("/static", StaticFiles(packages=[("checker.service.web", "static")]))
    return app
