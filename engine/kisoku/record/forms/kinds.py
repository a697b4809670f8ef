"""Lists the forms, each under the name that it has in the workbench's addresses."""

from kisoku.record.forms import clauses, cycles, ladders, notices, products, rules
from kisoku.record.forms.form import Form
from kisoku.record.forms.value import COLUMNS

FORMS: dict[str, type[Form]] = {
    "rule": rules.RuleForm,
    "ladder": ladders.LadderForm,
    "tier": ladders.TierForm,
    "cycle": cycles.CycleForm,
    "product": products.ProductForm,
    "clause": clauses.ClauseForm,
    "closure": notices.ClosureForm,
    "move": notices.MoveForm,
    "postponement": notices.PostponementForm,
    "citation": rules.CitationForm,
    "repeal": rules.RepealForm,
    "new-rule": rules.NewRuleForm,
}
# The fields that a form may send more than once, such as the cells of a table.
REPEATED_FIELDS = (
    *(name for names in COLUMNS.values() for name in names),
    *("months", "gives_way_to", "input_name", "input_type"),
)
