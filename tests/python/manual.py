"""The examples in Python: those of the manual and of the docstrings, and the notebook."""

import doctest
import os
import re
import unittest
import warnings

import drover
import tap


class Examples(unittest.TestCase):
    def assert_examples_hold(self, name, text, names):
        examples = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
        report = []
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
        outcome = runner.run(examples, out=report.append)
        self.assertGreater(outcome.attempted, 0)
        self.assertEqual(outcome.failed, 0, "".join(report))

    def test_the_manual(self):
        for page in ["README.md", "doc/python.md"]:
            text = (tap.ROOT / page).read_text()
            blocks = re.findall(r"^```pycon\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
            self.assert_examples_hold(page, "\n".join(blocks), {})

    def test_the_docstrings(self):
        self.assert_examples_hold("drover", drover.__doc__, {})
        self.assert_examples_hold("Model", drover.Model.__doc__, {"Model": drover.Model})

    @tap.slow
    def test_the_notebook_from_top_to_bottom(self):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            nbclient, nbformat = tap.needs("nbclient"), tap.needs("nbformat")
            tap.needs("ipykernel")
        os.environ["IPYTHONDIR"] = os.environ["JUPYTER_RUNTIME_DIR"] = os.getcwd()
        os.environ["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"
        notebook = nbformat.read("frozen_lake.ipynb", as_version=4)
        nbclient.execute(notebook, timeout=120)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertEqual([output for output in outputs if output.get("name") == "stderr"], [])

        shown = [output.get("data", {}) for output in outputs]
        first_lines = [data.get("text/plain", "").split("\n")[0] for data in shown]
        for line in ["'controllable'", "True", "2", "plan"]:
            self.assertIn(line, first_lines)
        pictures = [data["image/svg+xml"] for data in shown if "image/svg+xml" in data]
        self.assertEqual([picture[:4] for picture in pictures], ["<svg"] * 4)
        pages = [data["text/html"] for data in shown if "text/html" in data]
        self.assertEqual(sum("<img " in page for page in pages), 5)
        self.assertTrue(any(page.startswith("<iframe") for page in pages))


if __name__ == "__main__":
    tap.main()
