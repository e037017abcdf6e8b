"""Moves are taken in order, a few at once, and a slow one holds nobody up for long."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from jobladder.components.server.turnstile import Turnstile


def test_those_who_wait_enter_in_order_of_arrival():
    turnstile, entered = Turnstile(1, patience=60), []

    def enter(number):
        with turnstile.turn():
            entered.append(number)

    with ThreadPoolExecutor(6) as pool, turnstile.turn():
        for number in range(6):
            pool.submit(enter, number)
            while len(turnstile._waiting) + len(entered) <= number:
                time.sleep(0.001)
        assert entered == []
    assert entered == list(range(6))


def test_slow_work_stops_counting():
    turnstile, all_inside = Turnstile(2, patience=0.01), threading.Barrier(5)

    def stay(_):
        with turnstile.turn():
            return all_inside.wait(10)

    with ThreadPoolExecutor(5) as pool:
        assert sorted(pool.map(stay, range(5))) == list(range(5))


def test_an_error_frees_the_place():
    turnstile = Turnstile(1, patience=60)
    with pytest.raises(KeyError), turnstile.turn():
        raise KeyError
    assert turnstile._seconds_to_a_place() == 0
