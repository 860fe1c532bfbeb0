"""Kombu's filesystem transport, made safe against files that are half written or garbled."""

import logging
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads

logger = logging.getLogger(__name__)


class Channel(filesystem.Channel):  # type: ignore[misc]
    # Every message names its queue, so bindings can stay in memory. A garbled file of them would stop every worker.
    supports_fanout = False
    get_table = virtual.Channel.get_table

    def _put(self, queue: str, payload: Any, **_: Any) -> None:
        """Kombu writes under the final name, where a worker may find the file still empty."""
        draft = self._folder() / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.part"
        try:
            draft.write_text(dumps(payload))
            draft.rename(draft.with_suffix(".msg"))
        finally:
            draft.unlink(missing_ok=True)

    def _get(self, queue: str) -> Any:
        try:
            paths = self._messages(queue)
        except OSError as error:
            logger.warning("The broker's folder cannot be used (%s)", error)
            raise Empty from None
        for path in paths:
            try:
                content = path.read_bytes()
                path.unlink()  # Of two workers, only one succeeds.
            except OSError:
                continue
            try:
                payload = loads(content)
                self.Message(payload, channel=self)
            except (ValueError, LookupError, TypeError, AttributeError):
                logger.warning("The broker's file %s was garbled, and is dropped", path.name)
            else:
                return payload
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._messages(queue))

    def _messages(self, queue: str) -> list[Path]:
        return sorted(self._folder().glob(f"*.{queue}.msg"))

    def _folder(self) -> Path:
        """Made on demand, so that it can be deleted at any time."""
        folder = Path(self.data_folder_in)
        folder.parent.mkdir(exist_ok=True)
        folder.mkdir(exist_ok=True)
        return folder


class Transport(filesystem.Transport):  # type: ignore[misc]
    Channel = Channel
    polling_interval = 0.2
