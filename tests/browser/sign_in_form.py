"""Apart from `support`, which needs Django set up: the screenshot script uses this too."""

from urllib.parse import urljoin


def sign_in_by_form(page, username, password):
    page.context.clear_cookies(name="sessionid")
    page.goto(urljoin(page.url, "/sign-in/") if page.url.startswith("http") else "/sign-in/")
    page.fill("input[name=username]:visible", username)
    page.fill("input[name=password]:visible", password)
    with page.expect_navigation():
        page.press("input[name=password]:visible", "Enter")
