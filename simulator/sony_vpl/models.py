"""Every listed model, by name."""

from collections.abc import Iterator, Mapping
from typing import override

from .business import BUSINESS_MODELS
from .families_ab import FAMILY_A, FAMILY_B
from .families_cd import FAMILY_C, FAMILY_D
from .later_business import LATER_BUSINESS
from .table import Model


def _stem(name: str) -> str:
    return name.removeprefix("VPL-").removesuffix("ES")


class _Catalog(Mapping[str, Model]):
    """Lists full names, and finds a model with or without `VPL-` and `ES`."""

    def __init__(self, *models: Model) -> None:
        self._models = {_stem(model.name): model for model in models}

    @override
    def __getitem__(self, name: str) -> Model:
        return self._models[_stem(name)]

    @override
    def __iter__(self) -> Iterator[str]:
        return (model.name for model in self._models.values())

    @override
    def __len__(self) -> int:
        return len(self._models)


MODELS: Mapping[str, Model] = _Catalog(
    *BUSINESS_MODELS, *FAMILY_A, *FAMILY_B, *FAMILY_C, *FAMILY_D
)
LATER_BUSINESS_MODELS: Mapping[str, Model] = _Catalog(*LATER_BUSINESS)


def table_of(name: str) -> Model:
    """Find a model in either list, or raise `KeyError`."""
    return MODELS.get(name) or LATER_BUSINESS_MODELS[name]
