"""Each statute counted a second time, in the plainest way, by code that shares nothing with seatproof.

They follow the laws' recorded readings. So they find a slip in a law's code, and not a misread text.
"""

from functools import partial

from tests.laws.second_counts import (
    brazil,
    chile,
    czechia,
    germany,
    lists,
    netherlands,
    nordic,
    switzerland,
    taiwan,
)
from tests.laws.second_counts.counting import outcomes_of

COUNTS = {
    "aargau-grand-council": switzerland.aargau,
    "brazil-deputies": partial(brazil.deputies, of_a_list=80, of_a_candidate=20, has_art_111=False),
    "brazil-deputies 2017": partial(brazil.deputies, of_a_list=0, of_a_candidate=10),
    "brazil-deputies 2021": partial(brazil.deputies, of_a_list=80, of_a_candidate=20, is_open=False),
    "chile-congress": chile.congress,
    "chile-convention-2021": chile.convention,
    "chile-council-2023": chile.council,
    "chile-indigenous-2021": chile.indigenous,
    "czechia-chamber": czechia.chamber,
    "czechia-chamber 2002": partial(czechia.chamber_2002, preference=5),
    "czechia-chamber 2002-as-enacted": partial(czechia.chamber_2002, preference=7),
    "denmark-folketing": nordic.denmark,
    "finland-eduskunta": lists.finland,
    "germany-bundestag": germany.bundestag,
    "germany-bundestag 2020": germany.bundestag_2020,
    "germany-works-council": germany.works_council,
    "iceland-althingi": nordic.iceland,
    "netherlands-council": netherlands.council,
    "netherlands-council 2016": partial(netherlands.council, may_combine=True),
    "netherlands-house": netherlands.house,
    "netherlands-house 2016": partial(netherlands.house, may_combine=True),
    "norway-storting": nordic.norway,
    "norway-storting 2002": nordic.norway,
    "poland-sejm": lists.poland,
    "portugal-local": lists.portugal,
    "reserved-seats": lists.reserved_seats,
    "spain-congress": lists.spain_congress,
    "spain-municipal": partial(lists.spain, percent=5),
    "sweden-riksdag": nordic.sweden,
    "switzerland-national-council": switzerland.national_council,
    "taiwan-councils": taiwan.councils,
    "taiwan-party-list": taiwan.party_list,
}


def second_count(problem):
    """The lawful outcomes of a problem, as the kit sends it. None if it is too large to count so plainly."""
    options = dict(problem["rule"])
    name, edition = options.pop("name"), options.pop("edition", "")
    return outcomes_of(partial(COUNTS.get(f"{name} {edition}", COUNTS[name]), **options), problem)
