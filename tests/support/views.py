"""A page's content as the server answers it, without a server."""

import json

from jobladder import InputError


class Remembered(dict):
    """In place of the result cache."""

    def fetch(self, inputs, compute):
        key = json.dumps(inputs, sort_keys=True)
        if key not in self:
            self[key] = compute()
        return self[key]


def whole_view(answers, page_name, raw):
    """What the browser holds once both of its requests are answered."""
    view = {}
    for resting in (False, True):
        reply = answers.answer({"page": page_name, "settings": raw}, resting)
        if reply["errors"]:
            raise InputError(reply["errors"][0]["message"])
        view |= json.loads(reply["view"])
        if not reply["more"]:
            return view
