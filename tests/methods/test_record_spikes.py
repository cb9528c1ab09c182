"""Spikes at the ends of a test record."""

import numpy as np
import pytest

from rcductility.methods.cyclic_record import Record, clean


def record():
    """Five growing cycles, which end at a tip."""
    time = np.linspace(0, 5.25, 400)
    displacement = 10 * time * np.sin(2 * np.pi * time)
    return Record(displacement, 100 * np.tanh(displacement / 15))


@pytest.mark.parametrize("at", [0, 1, -2, -1])
@pytest.mark.parametrize("channel", [0, 1])
def test_a_spike_at_an_end_is_dropped(channel, at):
    spiked, sound = record(), record()
    spiked[channel][at] = 400
    cleaned = clean(spiked)
    assert cleaned.spikes == 1 and np.array_equal(cleaned.record.force, np.delete(sound.force, at))


def test_a_collapse_at_the_last_reading_is_kept():
    collapsed = record()
    collapsed.displacement[-1], collapsed.force[-1] = 90, 20
    assert clean(collapsed).spikes == clean(record()).spikes == 0
