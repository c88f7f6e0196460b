"""The editor's routes. Each request brings its whole design, and none names a path."""

import json
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial
from pathlib import PurePosixPath

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response, StreamingResponse
from starlette.routing import Route

from lpda_cad import api
from lpda_cad.design import data
from lpda_cad.design.text import MAX_BYTES
from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor import estimates, jobs, work
from lpda_cad.editor.changes import change
from lpda_cad.editor.comparing import compare
from lpda_cad.editor.document import Document, Question
from lpda_cad.editor.guard import Guard
from lpda_cad.editor.lines import as_json
from lpda_cad.editor.opening import opened
from lpda_cad.editor.preview import preview
from lpda_cad.editor.searches import search
from lpda_cad.report.page import templates
from lpda_cad.solids.glb import empty_viewer

_ASSETS = {"js": "text/javascript", "css": "text/css"}
_TOO_LARGE = "That is over the limit of 5 MB. Check that it is the right file."
_LONGEST_NAME = 100
_QUICK = (preview, change)  # answered at once, in the server's own process
_JOBS = (search, work.sheets, work.package, compare)
_PRELOADED = (search.__module__, opened.__module__, "lpda_solver.surface.simulation")


def application(design: DesignFile | None, port: int) -> Starlette:
    goal = Document(name="my-antenna", text=data.text("editor/goal.toml"))
    first = Document(name=design.stem, text=design.original) if design else goal
    presets = {name: as_json(data.text(f"presets/{name}.toml")) for name in api.presets()}
    starts = {
        "first": {"name": first.name, "lines": as_json(first.text)},
        "goal": {"name": goal.name, "lines": as_json(goal.text)},
        "presets": presets,
    }
    html = templates().get_template("editor/page.html").render(titles=api.presets(), starts=starts)

    @asynccontextmanager
    async def warmed(app: Starlette) -> AsyncIterator[None]:
        jobs.warm_up(_PRELOADED)
        await run_in_threadpool(preview, Question(design=first))
        yield

    routes = [
        Route("/", HTMLResponse(html), methods=["GET"]),
        Route("/viewer", HTMLResponse(empty_viewer()), methods=["GET"]),
        Route("/open", _open, methods=["POST"]),
        Route("/simulate", _simulate, methods=["POST"]),
        *(Route(f"/{one.__name__}", partial(_answer, one), methods=["POST"]) for one in _QUICK),
        *(Route(f"/{job.__name__}", partial(_work, job), methods=["POST"]) for job in _JOBS),
    ]
    for name in data.files_in("editor"):
        if kind := _ASSETS.get(name.rpartition(".")[2]):
            asset = Response(data.text(f"editor/{name}"), media_type=kind)
            routes.append(Route(f"/{name}", asset, methods=["GET"]))
    return Starlette(routes=routes, middleware=[Middleware(Guard, port=port)], lifespan=warmed)


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > MAX_BYTES:
            raise HTTPException(413, _TOO_LARGE)
    return bytes(body)


async def _question(request: Request) -> Question:
    try:
        return Question.model_validate_json(await _body(request))
    except ValidationError:
        raise HTTPException(400, "That is not what the editor's page sends. Reload it.") from None


async def _answer(work: Callable[[Question], object], request: Request) -> Response:
    return JSONResponse(await run_in_threadpool(work, await _question(request)))


async def _work(job: Callable[..., None], request: Request) -> Response:
    return _streamed(request, job, await _question(request))


async def _simulate(request: Request) -> Response:
    question = await _question(request)
    antenna = await run_in_threadpool(question.design.antenna_if_any)
    return _streamed(request, work.simulate, question, bool(antenna and estimates.is_kept(antenna)))


async def _open(request: Request) -> Response:
    """Opens an upload, whose name only labels the file and hints at its kind."""
    name = PurePosixPath(request.query_params.get("name", "pasted").replace("\\", "/")).name
    options = [request.query_params.get(key) or None for key in ("units", "columns", "set")]
    return _streamed(request, opened, name[-_LONGEST_NAME:], await _body(request), *options)


def _streamed(request: Request, job: Callable[..., None], *arguments: object) -> Response:
    """Sends a line of JSON for each of a job's messages. The page stops it by hanging up."""

    async def unwanted() -> bool:
        return request.app.state.server.should_exit or await request.is_disconnected()

    async def lines() -> AsyncIterator[str]:
        async for message in jobs.run(job, arguments, unwanted):
            if "solved" in message:
                estimates.kept.append(message["solved"])
            else:
                yield json.dumps(message) + "\n"

    return StreamingResponse(lines(), media_type="application/x-ndjson")
