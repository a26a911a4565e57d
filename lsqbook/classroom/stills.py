"""An explorer that is saved shows its picture.

A running explorer's output holds both a picture and a view of its live controls. Jupyter prefers
the view, and without the kernel that made it shows "model not found". This extension of the Jupyter
server drops the view when a notebook is saved or opened. Installing the package switches it on.
"""

import contextlib
import functools
import inspect
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from jupyter_server.serverapp import ServerApp

VIEW = "application/vnd.jupyter.widget-view+json"


def keep_stills(notebook: dict[str, Any]) -> None:
    """Drop the view from each explorer's output. Other widgets are left alone."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            # Ours are known by their picture, whose alt text is also the output's plain text.
            with contextlib.suppress(AttributeError, KeyError, TypeError):
                data = output["data"]
                if output["metadata"]["image/png"]["alt"] == "".join(data["text/plain"]):
                    data.pop(VIEW, None)


def _with_stills(model: dict[str, Any], **_: object) -> dict[str, Any]:
    # Whatever is wrong with a notebook, this must not be what keeps it from opening or saving.
    with contextlib.suppress(AttributeError, KeyError, TypeError):
        if model["type"] == "notebook":
            keep_stills(model["content"])
    return model


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: "ServerApp") -> None:
    manager = server.contents_manager
    manager.register_pre_save_hook(_with_stills)

    # There is no hook for opening, which files saved without this extension need.
    get = manager.get

    @functools.wraps(get)
    def get_now(*args: object, **kwargs: object) -> dict[str, Any]:
        return _with_stills(get(*args, **kwargs))

    @functools.wraps(get)
    async def get_later(*args: object, **kwargs: object) -> dict[str, Any]:
        return _with_stills(await get(*args, **kwargs))

    wrapped = get_later if inspect.iscoroutinefunction(get) else get_now
    manager.get = wrapped  # type: ignore[method-assign]
