import pytest
from hypothesis import HealthCheck, settings

from tests.course import Course

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    import noslip

    folder = tmp_path_factory.mktemp("demo")
    noslip.demo(folder)
    return folder
