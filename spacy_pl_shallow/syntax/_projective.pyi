from typing_extensions import disjoint_base

from ._decoding import Decoder

@disjoint_base
class Projective(Decoder): ...
