"""The `tender` section."""

from specgen.project.fields import Section


class Tender(Section):
    pass
