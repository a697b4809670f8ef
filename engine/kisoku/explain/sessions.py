"""Finds the session at a moment, and explains it."""

from dataclasses import replace
from datetime import datetime

from kisoku.explain.assumptions import assumed_by, caution
from kisoku.explain.dating import dating_notices
from kisoku.explain.steps import Step, term_step, traced
from kisoku.language.literals import narrow
from kisoku.language.trace import Trace
from kisoku.market.exchange import Exchange
from kisoku.market.sessions.session import Session, session_at
from kisoku.messages import say


def find_session(exchange: Exchange, product: str, moment: datetime) -> Session:
    """The session that runs at a moment on the exchange's clock, with its notices."""
    found, day = session_at(exchange, narrow(product), moment), moment.date()
    assumed = (rule for each in found.used for rule in assumed_by(each.term, each.inputs))
    notices = [*found.notices, *dict.fromkeys(map(caution, assumed))]
    if notice := exchange.product(narrow(product), day).notice.text:
        notices.append(say("listing.product-notice", product=product, text=notice))
    return replace(found, notices=(*notices, *dating_notices(exchange, day)))


def session_steps(session: Session) -> list[Step]:
    steps = []
    for term, text, inputs in session.used:
        if inputs is None:
            steps.append(term_step(term, text))
        else:
            term.value(inputs, trace := Trace())
            *used, last = traced(trace)
            steps += [*used, last.saying(text, last.text)]
    return steps
