"""The `transients` section."""

from specgen.project.fields import Section


class Transients(Section):
    pass
