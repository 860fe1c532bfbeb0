"""The field form, worked as a sampler works it."""

from contextlib import contextmanager

from playwright.sync_api import expect


class Phone:
    def __init__(self, page):
        self.page = page
        self.connection = page.locator("#connection")
        self.count = page.locator("#count")
        page.on("dialog", lambda dialog: dialog.accept())

    def sign_in(self, name):
        self.page.fill("[name=username]", name)
        self.page.fill("[name=password]", "only-for-tests")
        with self.page.expect_navigation():
            self.page.tap("main button")

    def another_tab(self):
        page = self.page.context.new_page()
        page.goto(self.page.url)
        return Phone(page)

    def signal(self, is_on):
        self.page.context.set_offline(not is_on)

    @contextmanager
    def full(self):
        """From the end of what is already being stored, nothing more can be."""
        self.page.evaluate("""async () => {
            const { loadProfile } = await import("/static/field/store.js");
            for (let turn = 0; turn < 2; turn++) await loadProfile(0);
            const { put } = IDBObjectStore.prototype;
            window.freeSpace = () => void (IDBObjectStore.prototype.put = put);
            IDBObjectStore.prototype.put = function (value) {
                const request = put.call(this, value);
                this.transaction.abort();
                return request;
            };
        }""")
        yield
        self.page.evaluate("freeSpace()")

    def tap(self, name):
        self.page.get_by_role("button", name=name, exact=True).tap()

    def go_to(self, section):
        self.page.get_by_text("Menu", exact=True).tap()
        self.page.get_by_role("link", name=section, exact=True).tap()

    def choose(self, label):
        self.page.locator(".chip").get_by_text(label, exact=True).tap()

    def fill(self, label, text):
        self.page.get_by_label(label, exact=True).fill(text)

    def step(self, name):
        tab = self.page.locator(".steps").get_by_text(name)
        tab.tap()
        expect(tab).to_have_attribute("aria-current", "step")

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def entry(self, state):
        return self.page.locator(f".entries [data-state={state}]")

    def start_landing(self, vessel="Barco de Teste"):
        """Up to the point of typing the first length."""
        self.tap("New landing")
        self.fill("Vessel", vessel)
        self.choose("trap (manzuá or covo)")
        self.fill("Traps in the water", "120")
        self.fill("Days fishing", "2")
        self.step("Catch")
        self.choose("Lobsters, weighed")
        self.choose("red spiny lobster")
        self.choose("whole")
        self.fill("Weight (kg)", "240,5")
        self.step("Measure")
        self.choose("the whole catch")
        self.choose("red")
        self.choose("male")

    def measure(self, length):
        """Types into whatever has the focus, as a keypad does."""
        self.page.keyboard.type(length)
        self.tap("Add")

    def finish(self):
        self.step("Send")
        self.tap("Finish and send")

    def quick_landing(self):
        self.start_landing()
        self.measure("82")
        self.finish()

    def lose_next_answer(self):
        """The next record reaches the server, but its answer never reaches the phone. Gives the list of those lost."""
        lost = []

        def intercept(route):
            if route.request.method == "PUT" and not lost:
                lost.append(route.fetch().status)
                route.abort("connectionreset")
            else:
                route.continue_()

        self.page.context.route("**/api/v1/landings/**", intercept)
        return lost
