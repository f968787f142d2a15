"""The stand-in for WeasyPrint says what WeasyPrint prints, so other tests can rely on it."""

import re
from collections import Counter

import radhaz
from plain_layout import HEADER
from support import D1, Pdf, PlainPdf, analysis_of, d1, run, wording_of, write, write_quick


def letters(text):
    return Counter(filter(str.isalpha, text))


def test_it_has_the_letters_of_the_true_pages_but_for_their_heads():
    """Words are not compared, since a line can break within one."""
    printed = re.sub(r"Exhibit D1 to E110149 MOD Page \d of \d", "", Pdf.of(D1).text)
    printed = printed.replace(" a. b. ", " ")  # the style sheet letters the two conditions
    assert letters(wording_of(D1)) == letters(printed)


def test_it_has_the_rows_of_the_true_sheet():
    assert PlainPdf.of(D1).rows() == Pdf.of(D1).rows()


def test_a_change_that_prints_no_word_still_changes_the_bytes(plain_layout):
    def built(closing):
        write("mine/closing.html", closing)
        assert run("build", write_quick("a.yaml"), "--templates", "mine").exit_code == 0
        return Pdf.at("out/a.pdf")

    one, other = built("<p>Ours</p>"), built('<p class="note">Ours</p>')
    assert one.texts == other.texts and one.content != other.content


def test_a_plain_page_is_never_given_for_a_true_one():
    station = d1(supplement=False)
    assert "Exhibit D1" in wording_of(station)
    assert not radhaz.render_pdf(analysis_of(station)).startswith(HEADER)
