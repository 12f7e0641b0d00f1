"""All that WeasyPrint may read: the bytes that were handed to it here, and no file or address."""

from typing import Any
from urllib.request import DataHandler, Request

from weasyprint.urls import URLFetcher, URLFetcherResponse


class Resources(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(allowed_protocols=())
        self._held: dict[str, tuple[bytes, str]] = {}

    def add(self, data: bytes, media_type: str = "application/octet-stream") -> str:
        """Keeps the bytes, and returns their address."""
        url = next((url for url, held in self._held.items() if held[0] == data), f"held:{len(self._held)}")
        self._held[url] = data, media_type
        return url

    def fetch(self, url: str, headers: Any = None) -> Any:
        """Gives WeasyPrint what was added here. Any other address raises `ValueError`."""
        if url.startswith("data:"):  # A picture that a chart holds within itself.
            response = DataHandler().data_open(Request(url))
            return URLFetcherResponse(url, response.read(), dict(response.headers))
        if url not in self._held:
            raise ValueError(f"{url} is not part of the project")
        data, media_type = self._held[url]
        return URLFetcherResponse(url, data, {"Content-Type": media_type})
