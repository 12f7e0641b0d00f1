"""The `documents` section."""

from specgen.project.fields import Section


class Documents(Section):
    pass
