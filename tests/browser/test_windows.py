"""What every browser test relies on: the guard holds, and a borrowed window is clean."""

import socket

import pytest

import univmin


def test_a_request_for_any_host_but_localhost_is_noted_and_never_sent(tab, faults):
    tab.page.goto(f"{tab.base}/_stcore/health")
    # By its number this machine counts as another host, so a broken guard sends nothing abroad either.
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        with tab.page.expect_event("requestfailed"):
            tab.page.evaluate("(url) => { fetch(url).catch(() => {}) }", url)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert faults == [f"request to {url}"]
    faults.clear()


def test_a_script_error_is_noted(player, faults):
    with player.page.context.expect_event("weberror"):
        player.page.evaluate("setTimeout(() => { throw new Error('on purpose') })")
    assert faults == ["on purpose"]
    faults.clear()


def test_a_window_comes_back_with_nothing_stored(windows, server):
    page = windows.borrow({})
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate("localStorage.a = sessionStorage.a = document.cookie = 'left=1'")
    windows.give_back(page, {})
    assert windows.borrow({}) is page
    page.goto(f"{server.url}/_stcore/health")
    assert page.evaluate("localStorage.length + sessionStorage.length") == 0
    assert "left" not in page.evaluate("document.cookie")
    windows.give_back(page, {})


def test_the_lone_player_starts_afresh_each_time(player):
    run = univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), tol=1e-3)
    tab = player.show(run, step=3, color_scheme="dark")
    tab.at(3)
    assert "um-dark" in tab.player.get_attribute("class")
    tab.click("Present")
    tab = player.show(univmin.compare("x^2", "golden brent", bounds=(-1, 2)))
    assert tab.sentence.count() == 2 and "um-dark" not in tab.player.get_attribute("class")
    assert tab.page.evaluate("[document.fullscreenElement, innerWidth, innerHeight]") == [None, 1280, 720]
    tab.press("ArrowRight", 1)
