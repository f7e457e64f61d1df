import pytest

from scripts.fuzz import fuzz, targets

TARGETS = targets()


@pytest.mark.filterwarnings("ignore:::shapefile", "ignore:::openpyxl")
@pytest.mark.parametrize("name", TARGETS)
def test_damaged_input_gives_a_result_or_a_clear_refusal(name):
    parse, seeds = TARGETS[name]
    tried = []
    fuzz((lambda data: parse(tried.append(data) or data), seeds), runs=150, seed=1)
    assert len(set(tried)) > 75
