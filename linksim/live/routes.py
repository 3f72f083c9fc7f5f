"""The page's files, and its questions. A question is dropped when the page stops waiting for its answer."""

import asyncio
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from linksim.live import jobs
from linksim.live.packing import packed
from linksim.live.state import State
from linksim.live.subject import Subject
from linksim.live.workers import Worker, Workers
from linksim.views.live.choices import page_words

_PAGE = Path(__file__).with_name("page")
# Not left to `mimetypes`: the registry of some Windows machines calls JavaScript plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_OUTDATED, _TOO_LARGE = 409, 413
_MOST_STATE_BYTES, _MOST_RESULT_BYTES = 2**24, 2**30


def build_app(subject: Subject, workers: Workers, language: str) -> Starlette:
    runs, assessments, checks = workers
    files = {file.name: file for file in _PAGE.iterdir() if file.suffix in _TYPES}

    async def page_file(request: Request) -> Response:
        if (file := files.get(request.path_params.get("name", "index.html"))) is None:
            raise HTTPException(404)
        return Response(file.read_bytes(), media_type=_TYPES[file.suffix])

    async def start(request: Request) -> Response:
        return JSONResponse({"words": page_words(), "lang": language, "hasModel": subject.draft is not None})

    async def version(request: Request) -> Response:
        return JSONResponse(subject.version())

    async def lists(request: Request) -> Response:
        await _body(request, 0)
        return await _ask(request, runs, jobs.lists, subject.own_record)

    async def of_model(worker: Worker, job: Any, request: Request) -> Response:
        try:
            state = State.model_validate_json(await _body(request, _MOST_STATE_BYTES))
        except ValidationError as invalid:
            first = invalid.errors()[0]
            return _answer(packed({"error": f"{'.'.join(map(str, first['loc']))}: {first['msg']}."}), 400)
        if state.version != subject.version() or subject.draft is None:
            raise HTTPException(_OUTDATED)
        if subject.fault:
            return _answer(packed({"error": subject.fault}))
        return await _ask(request, worker, job, jobs.Question(subject.draft, state, subject.own_record))

    async def result(request: Request) -> Response:
        """An uploaded file, or with no name the one that the page was started on."""
        content, lang = await _body(request, _MOST_RESULT_BYTES), request.query_params.get("lang", "en")
        if name := request.query_params.get("name"):
            return await _ask(request, runs, jobs.uploaded_result, content, name, lang)
        if subject.result is None:
            raise HTTPException(404)
        return await _ask(request, runs, jobs.result_file, subject.result, lang)

    questions = {
        "run": (runs, jobs.run),
        "models": (runs, jobs.link_models),
        "save": (runs, jobs.save),
        "assess": (assessments, jobs.assess),
        "second": (checks, jobs.second_check),
        "check": (checks, jobs.check),
    }
    routes = [
        Route("/", page_file),
        Route("/start", start),
        Route("/version", version),
        Route("/lists", lists, methods=["POST"]),
        Route("/result", result, methods=["POST"]),
        *(Route(f"/{name}", partial(of_model, *how), methods=["POST"]) for name, how in questions.items()),
        Route("/{name}", page_file),
    ]
    return Starlette(routes=routes, exception_handlers={ClientDisconnect: _to_nobody})


async def _body(request: Request, most: int) -> bytes:
    content = bytearray()
    async for part in request.stream():
        content += part
        if len(content) > most:
            raise HTTPException(_TOO_LARGE)
    return bytes(content)


async def _ask(request: Request, worker: Worker, job: Any, *arguments: Any) -> Response:
    # Once the body has been read, the only message still to come is that the page has hung up.
    hung_up = asyncio.ensure_future(request.receive())
    try:
        return _answer(await worker.ask(job, arguments, hung_up))
    finally:
        hung_up.cancel()


def _answer(content: bytes, status: int = 200) -> Response:
    return Response(content, status, media_type="application/octet-stream")


async def _to_nobody(request: Request, error: Exception) -> Response:
    return Response(status_code=400)
