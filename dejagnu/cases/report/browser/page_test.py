# SPDX-License-Identifier: GPL-3.0-or-later
"""Drives Chromium through the pages that page.exp leaves in the current directory."""
import os
import shutil
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1400,800"]


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, name, fragment=""):
        self.browser.get("about:blank")
        self.browser.get(Path(name).resolve().as_uri() + fragment)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return [each.text for each in self.all(selector)]

    def search(self, text):
        self.one("#search").send_keys(Keys.CONTROL, "a")
        self.one("#search").send_keys(text)

    def test_findings_are_listed_by_level(self):
        self.open("page.html")
        self.assertEqual(self.texts("#list h2"),
                         ["Level 1: fails (3)", "Level 3: not proved safe (1)"])
        self.all("#list .row")[1].click()
        self.assertIn("division by zero", self.one("#title").text)
        self.assertIn("include/ratio.h:1 · div-by-zero · CWE-369", self.one("#facts").text)
        self.assertFalse(self.one("#stale").is_displayed())

    def test_filters_combine(self):
        self.open("page.html")
        Select(self.one("#check")).select_by_visible_text("shift (2)")
        self.assertEqual(self.one("#count").text, "2 of 4 shown")
        Select(self.one("#level")).select_by_value("1")
        self.assertEqual(self.texts("#list small"), ["lib/scale.c:2 · shift"])
        self.search("ratio")
        self.assertEqual(self.one("#empty").text, "No finding matches.")
        self.assertFalse(self.one("#finding").is_displayed())
        self.search("LIB scale")
        self.assertIn("lib/scale.c:2", self.one("#facts").text)

    def test_the_source_follows_the_path(self):
        self.open("page.html", "#3")
        self.assertFalse(self.one("#previous").is_enabled())
        seen = []
        for _ in self.all("#steps .row"):
            seen.append((self.one("#file").text, self.one("#code .current mark").text))
            self.one("#next").click()
        self.assertIn(("lib/widen.c:2", "scale"), seen)
        self.assertEqual(seen[-1], ("lib/scale.c:2", "<<"))
        self.assertFalse(self.one("#next").is_enabled())
        path, source = self.one("#path").rect, self.one("#source").rect
        self.assertEqual(path["y"], source["y"])
        self.assertLess(path["x"], source["x"])

    def test_keys(self):
        self.open("page.html")
        self.one("body").send_keys("j", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_LEFT)
        self.assertTrue(self.browser.current_url.endswith("#2"))
        self.assertRegex(self.one("#position").text, "^Step 2 of")

    def test_source_stays_text(self):
        self.open("page.html", "#4")
        self.assertEqual(self.browser.title, "ipa findings")
        self.assertEqual(self.all("img, #code b, #code script"), [])
        self.assertEqual(self.one("#file").text, "app/<img src=x onerror=alert(1)>.c:2")
        self.assertEqual(self.texts("#code code")[0], "/* </script><script>document.title = 'run'"
                         "</script> <!-- <b>&amp; \ufffd <U+202e> */")
        self.assertEqual(self.one("mark").text, ">>")

    def test_edited_and_missing_sources_are_said_to_be(self):
        self.open("later.html")
        self.assertTrue(self.one("#stale").is_displayed())
        self.all("#list .row")[2].click()
        self.all("#steps .row")[-1].click()
        self.assertIn("could not be read", self.one("#code").text)

    def test_the_baseline_can_be_hidden(self):
        self.open("later.html")
        self.assertIn("in the baseline", self.one("#facts").text)
        self.one("#only-new").click()
        self.assertNotIn("two.c", self.one("#list").text)
        self.assertEqual(self.one("#count").text, "3 of 4 shown")

    def test_a_long_list_comes_in_parts(self):
        self.open("many.html")
        self.assertEqual(len(self.all("#list small")), 300)
        self.one(".more").click()
        self.assertEqual(len(self.all("#list small")), 320)
        self.open("many.html", "#315")
        self.assertIn("many.c:315", self.one("#list [aria-current]").text)

    def test_a_clean_build(self):
        self.open("clean.html")
        self.assertEqual(self.one("#empty").text, "No findings.")


unittest.main()
