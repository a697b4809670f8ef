"""A proposal starts from the rulebooks' own record. That must give what reading everything afresh gives."""

import shutil

import kisoku
from kisoku.rulebook.record import Record
from support import ROOT, change, proposal

RULE = "topix-options.strikes.near.each_side"


def test_a_proposal_gives_the_rules_that_its_adoption_gives_and_leaves_the_rulebooks_alone(tmp_path):
    folder = shutil.copytree(ROOT / "rulebooks" / "ose", tmp_path / "rules")
    changes = change(RULE, 9, 12) + "  until: 2047-06-28\n- {repeal: banks-options, cite: Invented Rules}\n"
    file, days = proposal(tmp_path, changes), ("2026-08-07", "2047-03-01", "2047-07-01")

    def answers(books):
        return [[(row.rule, row.value, row.cite) for row in books.show(on=day)] for day in days]

    before = answers(kisoku.load(folder))
    proposed = answers(kisoku.load(folder, proposals=file))
    assert answers(kisoku.load(folder)) == before != proposed
    shutil.copy(file, folder / "2047-03-01.yaml")
    assert answers(kisoku.load(folder)) == proposed


def test_leaving_out_one_proposal_gives_the_rules_of_the_others(tmp_path):
    changes = {
        "2026-03-02": change("banks-options.multiplier", "10,000", "5,000"),
        "2047-03-01": change(RULE, 9, 12) + "  until: 2047-06-28\n",
        "2047-04-01": change("jpx400-options.strikes.initial.each_side", 8, 9),
        "2047-05-01": "- {repeal: banks-options, cite: Invented Rules}\n",
    }
    files = [proposal(tmp_path, text, day, name=f"{day}.yaml") for day, text in changes.items()]
    record = kisoku.load(proposals=files).exchange.record

    def history(each):
        steps = [(rules.day, dict(rules.stated_rules())) for rules in each.steps]
        return steps, [path for path, _, _ in each.repeals]

    for document in record.proposals:
        others = [each for each in record.proposals if each != document]
        assert history(record.without([document])) == history(Record([*record.documents, *others]))
