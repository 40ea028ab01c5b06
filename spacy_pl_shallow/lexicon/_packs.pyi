from typing_extensions import disjoint_base

@disjoint_base
class Packs:
    @property
    def count(self) -> int: ...
