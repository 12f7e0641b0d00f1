"""What the titles and preambles of records call things, in the languages of the agencies."""

import re

from specgen.project.reading.words import Words, words_of
from specgen.project.records.flow_units import other_unit_in, units_in

# The numbers are the USGS's codes for discharge, gauge height, temperature and the daily statistics.
# In French codes such as QIXnJ, Q is a flow and H a level; IX is the highest, IN the lowest and m the mean.
_PEAK_FLOWS = (
    "qix qixj qixnj qixm qin qinj qinnj qinm qmax qmin hochstabfluss* spitzenabfluss* scheitelabfluss*"
)
FLOW = Words(
    "q qobs qmj qmm qmnj qj qm mq qd qsim gdf flow flows streamflow* riverflow discharge* runoff "
    "inflow debit* "
    "abfluss* durchfluss* zufluss* portat* caudal* vazao vazoes vannforing* vassforing* vattenforing* "
    "vandforing* virtaama* afvoer debiet przeplyw prutok pretok 00060 00061 " + _PEAK_FLOWS
)
_LEVELS = (
    "level levels waterlevel lvl stage hauteur hauteurs wasserstand* pegelstand* livello nivel "
    "niveles cota cotas "
    "vannstand* vattenstand* waterstand hix hixj hixnj hixm hinnj hmnj hmj hmm 00065"
)
_MAYBE_LEVELS = "h w height depth elevation niveau cote hohe altezza altura"
_MEASURED = (
    f"{_LEVELS} temperatur* wassertemperatur* lufttemperatur* vanntemperatur* precip* rainfall niederschlag* "
    "pluie pioggia lluvia chuva* conductivit* leitfahigkeit turbid* 00010 00045"
)
LEVEL = Words(f"{_LEVELS} {_MAYBE_LEVELS} pegel")
MEASURED = Words(_MEASURED)  # other quantities, by words that say so even in a preamble
OTHER_QUANTITY = Words(
    f"{_MEASURED} {_MAYBE_LEVELS} temp prcp rain pet evap* snow "
    "wt tw swe velocity vitesse conduct* sediment* oxygen ph batt* volt* pres pressure kpa"
)
CODE = Words(
    "id no nr code codes cd flag* qual qualit* qualif* kvalitet status statut* stato sym symbol* symbole "
    "grade approval* method* continuit* interpolation type param parameter parametre remark* comment* "
    "index count korrigert kontrollert lat latitude lon longitude area doy week uncertainty error percentile "
    "consistencia"
)
VALUE = Words("value values val wert messwert valeur valore valor verdi varde waarde resultat result obs")
MEAN = Words(
    "mean avg average moy moyen* mittel* tagesmittel* monatsmittel* media medio middel* medel* mq qmj qmnj "
    "00003"
)
_PEAKS = (
    "min max minim* maxim* massim* tagesmin* tagesmax* tageshochst* monatsmax* monatsmin* hochstwert* "
    "pointe pointes nq hq peak peaks lowest highest 00001 00002 " + _PEAK_FLOWS
)
PEAK = Words(_PEAKS)
EXTREME = Words(f"{_PEAKS} low high median")
TOTAL = Words("tot total totalizer sum cumul* volume")
DEVIATION = Words("std stdev stddev deviation")
STEP = Words("daily monthly journalier* mensuel* tages* taglich* monats* diari* mensual* giornalier*")
RAW = Words(
    "raw provisional preliminary unchecked unvalidated brut* provisoire* roh* ungepruft* vorlaufig* "
    "provvisori* provisori* not non nicht nao pre"  # The last five are as in `not validated`.
)
CHECKED = Words(
    "checked approved validated valide* validad* validat* verified final definiti* gepruft* consisti* "
    "consistencia kontrollert"
)
STATUS = Words("status statut* stato approval* consistencia")
SPECIFIC = Words("spec specific specifique spende abflussspende")
STATION = Words(
    "station* site sites gauge gage messstelle* pegel pegelname stazione estacion* estacao* stasjon* indroea "
    "sanr* sname* rexchange* location river gewasser"
)
PARAMETER = Words(
    "param parameter* parametre parametro* messgro* variable grandeur* quantity measure statistic* zeitreihe"
)
CHANNEL = Words("sensor* channel* kanal capteur name")
UNIT = Words("unit units unite unita unidad* einheit* parametereinheit enhet* eenheid cunit*")
DATE = Words(
    "date dates datetime datum data dato fecha time timestamp zeit* tid tidspunkt day tag jour giorno dia "
    "yyyy month monat mois unix* epoch"
)
TIME = Words("time hh hour hours hr heure uhrzeit zeit stunde ora hora tid")
MINUTE = Words("mm mi mn min minute minutes")
YEAR = Words("year yr yy yyyy annee an jahr anno ano ar jaar")
WATER_YEAR = Words("water wy hydrolog* hidrolog* idrolog*")
MONTH = Words("month mon mm mo monat mois mese mes")
DAY = Words("day dd d dy tag jour giorno dia dag")
DATE_OR_YEAR = DATE | YEAR

SITE = Words("altitude elevation hohe datum nullpunkt pegelnull* zero coordinate* koordinate* coordonnee*")
_SITE_DATA = Words("elevation hohe altura altezza cote height")  # Alone, these are of the gauge.
_FILLERS = Words(
    "water air river stream gauge gage annual instant* hourly day data series of the in de du des d l la "
    "eau agua acqua dell del der"
)
_CAPTION = FLOW | OTHER_QUANTITY | MEAN | EXTREME | STEP | VALUE | _FILLERS


def is_caption(text: str) -> bool:
    """Whether a text has only words for a quantity, its statistic and its step, as `Daily peak flow` has."""
    words = words_of(text)
    return all(word in _CAPTION for word in words) and not all(word in _SITE_DATA for word in words)


def names_a_flow(text: str) -> bool:
    """Whether a title names a flow: `Q (m3/s)` and `m3/s` do, `Level (m)` and `flow quality` do not."""
    if units_in(text):
        ends_in_a_code = CODE.found_in(re.split(r"[ _]", text)[-1])
        return not CODE.found_in(text) or (FLOW.found_in(text) and not ends_in_a_code)
    return FLOW.found_in(text) and not OTHER_QUANTITY.found_in(text) and not CODE.found_in(text)


def names_a_level(text: str) -> bool:
    """Whether a title names a water level: `Stage` and `H (cm)` do, `Level quality` does not."""
    return LEVEL.found_in(text) and not units_in(text) and not CODE.found_in(text)


def names_another_quantity(text: str) -> bool:
    """Whether a text names something other than a flow, by a word or by a unit."""
    if units_in(text) or FLOW.found_in(text):
        return False
    return OTHER_QUANTITY.found_in(text) or other_unit_in(text) is not None
