"""Complete bids for the plant of `tender_support`, ranked with some decisions."""

import pytest
import yaml
from tender_support import COMPLETE, bid_file, plant

from specgen.publishing.judging import evaluate_files


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    tender = {
        "mandatory": ["GUA-12"],
        "equipment": {"options": ["Spare runner"]},
        "deadline": "2027-05-28 12:00",
    }
    return plant(tmp_path_factory.mktemp("plant"), tender=tender).project


@pytest.fixture
def judged(project, tmp_path):
    """Ranks complete bids named A, B, … with these changes. A point is worth 56 060."""

    def judge(*bids, project=project, **decisions):
        for old in tmp_path.glob("bid-*"):
            old.unlink()
        paths = [
            bid_file(tmp_path, **{"bidder": chr(ord("A") + at), **COMPLETE, **bid})
            for at, bid in enumerate(bids)
        ]
        (tmp_path / "decisions.yaml").write_text(yaml.safe_dump(decisions), encoding="utf-8")
        return evaluate_files(project, paths, decisions=tmp_path / "decisions.yaml" if decisions else None)

    return judge
