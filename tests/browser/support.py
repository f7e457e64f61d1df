from axe_playwright_python.sync_playwright import Axe

from tests.support import PASSWORD


def sign_in(page, user, password=PASSWORD):
    page.context.clear_cookies(name="sessionid")
    page.goto("/sign-in/")
    page.fill("input[name=username]:visible", getattr(user, "username", user))
    page.fill("input[name=password]:visible", password)
    with page.expect_navigation():
        page.press("input[name=password]:visible", "Enter")


def assert_accessible(page):
    """No axe violation, and nothing scrolls sideways at 360 px."""
    results = Axe().run(page)
    assert not results.violations_count, f"{page.url}\n{results.generate_report()}"
    size = page.viewport_size
    page.set_viewport_size({"width": 360, "height": 740})
    width = page.evaluate("document.documentElement.scrollWidth")
    page.set_viewport_size(size)
    assert width <= 360, f"{page.url} is {width} px wide"
