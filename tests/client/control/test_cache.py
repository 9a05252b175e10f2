"""Which values are known, and which are read again."""

from custom_components.projector_control.client.control.state.cache import (
    Refusal,
    ValueCache,
)
from custom_components.projector_control.client.errors import NotSupportedError
from custom_components.projector_control.client.table.settings import (
    Action,
    Level,
    Reading,
    Toggle,
)

from .tables import INPUT, NEVER, NO_REPLY, NOT_NOW, model

MISSING = NotSupportedError()
NAMEPLATE = {"model_name", "serial_number", "mac_address", "firmware"}
VALUES = {"input": "hdmi_1", "picture_mode": "film", "contrast": 50}
VALUES |= {"eco_standby": True, "lamp_hours": 9}


def filled(*more_rows, **traits):
    cache = ValueCache(model(*map(Reading, NAMEPLATE), *more_rows, **traits), {})
    cache.watched.update(VALUES.keys())
    for key, value in VALUES.items():
        cache.store(key, value)
    return cache


def refused(key, *errors, on=True):
    cache = filled()
    for error in errors:
        cache.refuse(key, error, on)
    return cache


def test_only_a_value_that_is_kept_up_to_date_is_fresh():
    cache = filled()
    cache.store("tint", 3)
    cache.mark_stale(["input"])
    assert [*map(cache.fresh, ("contrast", "input", "tint"))] == [50, None, None]
    assert cache.extras == 0
    assert cache.disturbed_at == NEVER


def test_a_new_value_is_news_and_makes_its_dependents_stale():
    for key, value, news, stale in (
        ("input", "hdmi_1", False, set()),
        ("input", "hdmi_2", True, {"picture_mode", "contrast"}),
        ("input", "dvi", True, {"picture_mode", "contrast"}),
        ("picture_mode", "game", True, {"contrast"}),
        ("tint", None, True, set()),
    ):
        cache = filled()
        assert (cache.store(key, value), cache.stale) == (news, stale)
    cache = filled()
    assert cache.store("picture_mode", ["equal, but another object"])
    cache.stale.clear()
    assert not cache.store("picture_mode", ["equal, but another object"])
    assert not cache.stale


def test_it_takes_two_failures_to_call_a_setting_silent_or_missing():
    def verdict(key, *errors, **state):
        return refused(key, *errors, **state).refusals.get(key)

    assert verdict("tint", NOT_NOW) is Refusal.NOW
    assert verdict("tint", NOT_NOW, NOT_NOW) is Refusal.NOW
    assert verdict("tint", NO_REPLY) is None
    assert verdict("tint", NO_REPLY, NO_REPLY) is Refusal.SILENCE
    assert verdict("tint", MISSING) is Refusal.NOW
    assert verdict("tint", MISSING, MISSING) is Refusal.ALWAYS
    assert verdict("tint", NO_REPLY, MISSING) is Refusal.NOW
    assert verdict("tint", MISSING, MISSING, on=False) is Refusal.NOW
    # It has answered before.
    assert verdict("contrast", MISSING, MISSING) is Refusal.NOW


def test_only_a_missing_setting_is_remembered_as_such():
    assert refused("tint", MISSING, MISSING).surveyed["tint"] is False
    for error in (NOT_NOW, NO_REPLY):
        assert "tint" not in refused("tint", error, error).surveyed


def test_one_failed_read_keeps_a_value_on_show_but_not_as_fresh():
    for error in (NOT_NOW, NO_REPLY):
        cache = refused("contrast", error)
        assert (cache.values["contrast"], cache.fresh("contrast")) == (50, None)


def test_a_setting_that_fails_twice_is_unknown_but_a_counter_keeps_its_value():
    for error in (NOT_NOW, NO_REPLY):
        assert "contrast" not in refused("contrast", error, error).values
        assert "lamp_hours" in refused("lamp_hours", error, error).values


def test_one_refusal_drops_a_value_of_the_input_that_was_left():
    cache = filled()
    cache.store("input", "hdmi_2")
    cache.refuse("contrast", NOT_NOW, on=True)
    assert "contrast" not in cache.values


def test_a_setting_that_used_to_answer_is_retried_through_a_few_lost_replies():
    def retried(losses):
        cache = filled()
        for _ in range(losses):
            cache.refuse("input", NO_REPLY, on=True)
            cache.grant_second_chances()
        return "input" in cache.stale

    assert [*map(retried, (1, 2, 3, 9))] == [True, True, True, False]


def test_a_first_failure_gets_one_more_read():
    cache = refused("tint", NO_REPLY)
    cache.mark_stale(["input", "tint"])
    cache.grant_second_chances()
    assert cache.stale == {"input", "tint"}
    cache.refuse("tint", NO_REPLY, on=True)
    cache.grant_second_chances()
    cache.mark_stale(["tint"])
    assert cache.stale == {"input"}


def test_when_one_refused_setting_answers_the_others_are_read_again():
    cache = refused("aspect", MISSING, MISSING)
    for key in ("contrast", "tint") * 2:
        cache.refuse(key, NOT_NOW, on=True)
    cache.store("eco_standby", True)
    assert cache.stale == set()
    cache.store("contrast", 50)
    assert cache.stale == {"tint"}


def test_counters_and_the_nameplate_outlast_keys_and_outages():
    cache = filled(Toggle("blind", readable=False))
    cache.watched["firmware"] += 1
    cache.values |= {"firmware": "1.0", "blind": True}
    cache.mark_all_stale()
    assert cache.stale == VALUES.keys() - {"lamp_hours"}
    cache.forget()
    assert cache.values.keys() == {"lamp_hours", "firmware", "blind"}


def test_a_change_of_power_has_everything_read_afresh():
    for on, kept in ((True, VALUES.keys()), (False, {"eco_standby", "lamp_hours"})):
        cache = refused("aspect", MISSING, MISSING)
        cache.refuse("brightness", NOT_NOW, on=True)
        for _ in range(2):
            cache.refuse("tint", NO_REPLY, on=True)
        cache.start_over(on)
        assert cache.values.keys() == kept
        assert cache.stale == VALUES.keys() | NAMEPLATE
        assert cache.refusals == {"aspect": Refusal.ALWAYS}


def test_the_nameplate_is_read_until_it_has_been_told():
    cache = filled()
    cache.watched["mac_address"] += 1
    cache.values |= {"model_name": "VPL-PX41", "serial_number": "0", "firmware": "1"}
    cache.start_over(on=True)
    assert cache.stale & NAMEPLATE == {"serial_number", "mac_address"}


def test_a_survey_tries_each_unknown_row_while_on_but_no_secret():
    cache = filled(Reading("password", secret=True), survey=True)
    cache.surveyed["aspect"] = False
    cache.start_over(on=False)
    assert "tint" not in cache.stale
    cache.start_over(on=True)
    assert cache.stale & {"tint", "aspect", "password"} == {"tint"}


def test_what_can_be_read_in_the_background():
    cache = filled(
        Action("reset"),
        Toggle("skip", arguments=(INPUT,)),
        Toggle("cell", arguments=(Level("row", maximum=9),)),
    )
    cache.refusals = {"aspect": Refusal.ALWAYS, "tint": Refusal.SILENCE}
    cache.refusals["input"] = Refusal.NOW
    keys = "input", "tint", "skip", "aspect", "reset", "cell", "unheard_of"
    assert [row.key for row in cache.readable(keys)] == ["input", "tint", "skip"]
