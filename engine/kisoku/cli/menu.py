"""The commands as `kisoku --help` lists them: each one's name, its module in this package, and a summary."""

SECTIONS = {
    "Read the rules": [
        ("search", "search", "Find clauses, rules and products, in English or Japanese."),
        ("clause", "clauses", "Show what a clause says, and its rules."),
        ("show", "rules", "Show the rules in force, with their citations."),
        ("history", "rules", "Show every version of a rule."),
        ("diff", "effects", "Show what changed between two dates, and its effect."),
    ],
    "Ask what the rules require": [
        ("products", "contracts", "List the products."),
        ("contracts", "contracts", "List the contracts that trade, with their dates."),
        ("strikes", "strikes", "List the strikes, from a file of closing prices."),
        ("ladder", "strikes", "List the strikes that a new contract starts with."),
        ("eval", "values", "Calculate one rule, such as a tick size or a price limit."),
        ("session", "values", "Show the trading session at a given time."),
    ],
    "Draft and check an amendment": [
        ("draft", "amendments", "Write a proposal, from a Word file or from new values."),
        ("validate", "amendments", "Check a proposal or the rulebooks for mistakes."),
        ("impact", "effects", "Show what a proposal would change in the market."),
        ("test", "amendments", "Run the examples that are written in the rulebooks."),
    ],
    "Keep your own rulebooks": [
        ("init", "record", "Make your own copy of the rulebooks."),
        ("import", "documents", "Add the official text of a regulation to your copy."),
        ("adopt", "record", "Add a proposal to your copy."),
        ("withdraw", "record", "Withdraw a proposal that was adopted."),
        ("log", "record", "List who changed your copy, when and why."),
        ("update", "record", "Update your copy after you install a newer Kisoku."),
    ],
    "Check data files": [
        ("reconcile", "reconcile", "Check the exchange's settlement files against the rules."),
        ("closes", "strikes", "Show how Kisoku reads a file of closing prices."),
    ],
    "Work in a browser": [("serve", "serve", "Start the workbench.")],
}
MODULES = {name: module for listed in SECTIONS.values() for name, module, _ in listed}
