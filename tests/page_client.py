"""Asks the page's server without a browser."""

import lxml.html

from specgen.publishing.in_process import InProcess
from specgen.web.app import create_app

PORT, TOKEN = 8123, "secret"
HOME = f"http://127.0.0.1:{PORT}"


class Client:
    def __init__(self, file):
        self.file, self.folder = file, file.parent
        self.app = create_app(file, InProcess(), PORT, TOKEN)

    def open(self, path, query=None, **options):
        query = {"token": TOKEN} | (query or {})
        method = "POST" if options.keys() & {"json", "data"} else "GET"
        options = {"base_url": HOME, "method": method} | options
        return self.app.test_client().open(path, query_string=query, buffered=True, **options)

    def edit(self, path, value, **more):
        edit = {"path": path, "value": value, "seen": self.open("/view").json["version"]} | more
        return self.open("/edit", json={"page": "one", "edits": [edit]})

    def faults(self):
        """The faults in the form, by the key of their row."""
        form = lxml.html.fromstring(self.open("/view").json["parts"]["form"])
        rows = (
            (one.xpath("ancestor::*[starts-with(@id, 'row:')][1]/@id")[0], one.text)
            for one in form.find_class("fault")
        )
        return {row.removeprefix("row:"): text for row, text in rows}
