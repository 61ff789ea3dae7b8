import os
import re

import pytest

# Each plans a large site in full, or a small one many times, which takes the sanitizers too long
# for a brief run.
LONG = {
    "test_the_sample_in_us_feet_earns_the_same",
    "test_the_samples_timber_covers_its_units",
    "test_features_do_not_depend_on_the_threads",
    "test_two_inputs_give_a_valid_plan_and_name_the_defaults",
    "test_the_plan_is_buildable_and_its_bound_covers_every_layout",
    "test_threads_do_not_change_the_plan_but_a_seed_does",
    "test_a_limit_on_landings_is_kept_and_bounded",
    "test_timber_in_a_suspension_zone_is_not_dragged_far_in_it",
    "test_tyrol",
    "test_blocks_earn_what_one_problem_does_and_bound_it",
    "test_cascade_proves_no_bound",
    "test_the_bound_counts_a_road_once_that_the_blocks_could_share",
    "test_required_lines_across_the_seams",
    "test_rasters_count_by_their_own_cells_on_any_grid",
    "test_a_finished_plan_clears_away_what_its_own_run_left",
    "test_finished_units_are_not_thrown_away_unasked",
    "test_the_bar_shows_the_time_left",
    "test_a_missing_system_is_borrowed_with_a_warning",
    "test_heights_in_any_unit",
    "test_a_system_that_puts_north_first",
    "test_the_ropes_of_the_sample_with_its_roads",
    "test_nodata_is_never_ground",
    "test_the_sample_with_its_timber_and_restrictions",
    "test_killed_at_random_moments",
    "test_a_full_disk_keeps_the_finished_units_and_the_old_plan",
    "test_changed_options_and_inputs_are_not_resumed",
    "test_a_journal_that_was_cut_short_or_garbled_loses_only_its_end",
    "test_a_finished_plan_leaves_the_units_of_another_run_alone",
    "test_resuming_does_not_pass_over_other_outputs_in_silence",
    "test_the_slurm_script_with_a_stand_in_that_runs_each_job_at_once",
}

# Their cases are quick, and most take a path of their own to a refusal.
EVERY_CASE = {"test_faults.py", "test_line.py"}

# LLVM's OpenMP runtime gives a new task the memory of a finished one, unseen by ThreadSanitizer.
RECYCLED_TASK = re.compile(r"Location is heap block.*\n +#0 malloc .*\n +#1 .*\(libomp\.so")


def pytest_collection_modifyitems(items):
    """A brief run leaves out the long tests, and takes the first case of every second other."""
    if not os.environ.get("HARVEST_GIS_BRIEF"):
        return
    seen = set()
    for item in items:
        test = (item.path.name, item.originalname)
        is_due = item.path.name in EVERY_CASE or (test not in seen and len(seen) % 2 == 0)
        if item.originalname in LONG or not is_due:
            item.add_marker(pytest.mark.skip(reason="left out of a brief run"))
        if item.originalname not in LONG:
            seen.add(test)


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def sanitizer_folder(tmp_path_factory):
    """Where a program built with sanitizers leaves their reports."""
    folder = tmp_path_factory.mktemp("sanitizers")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS"):
            patch.setenv(name, f"{os.environ.get(name, '')}:log_path='{folder}/report'")
        yield folder


@pytest.fixture(autouse=True)
def no_sanitizer_report(sanitizer_folder):
    """A report fails the test, whatever it expects of the program's status and output."""
    yield
    reports = []
    for path in sanitizer_folder.iterdir():
        found = path.read_text(errors="replace").split("=" * 18 + "\n" + "=" * 18)
        reports += [report for report in found if not RECYCLED_TASK.search(report)]
        path.unlink()
    if reports:
        pytest.fail("\n".join(reports), pytrace=False)
