"""Translates a list's words from German, French, Italian, Spanish, Portuguese and Dutch."""

import re
import unicodedata

# Patterns are of lower-case words without their accents. German and Dutch join words together, so
# theirs may be part of a longer one. Earlier entries are replaced first.
_WORDS = {
    "wavelength": r"wellenlae?nge|golflengte|\b(long|lung|comprim)\w+ de? ?ond[ae]",
    "length": r"(?<!f)lae?ngen?\b|lengtes?\b|\b(longueurs?|lunghezz[ae]|longitud(es)?|largos?)\b"
    r"|\bcomprimentos?\b",
    "distance": r"abstae?nde?\b|entfernung(en)?|afstand(en)?\b|\bdistan(z|z[ae]|cias?)\b",
    "spacing": r"\b(espacements?|ecart(ement)?s?|spaziatur[ae]|interass[ei]|separacion(es)?)\b"
    r"|\b(espaciados?|espaciamientos?|espacamentos?)\b",
    "position": r"\b(posizion[ei]|posicion(es)?|posicao|positie|positionen)\b",
    "diameter": r"durchmesser|\bdiametr[eoi]s?\b",
    "width": r"breiten?\b|breedtes?\b|\b(largeurs?|larghezz[ae]|anch(o|ura)s?|larguras?)\b",
    "radius": r"\b(rayon|raggio|raio)\b",
    "half": r"\bhalb(e[nrs]?\b)?|hae?lften?\b|schenkel|\bsemi|\b(demie?s?|moitie|mezz[ao]|meta)\b"
    r"|\b(medi[ao]|mitad|metade|halve|bras|bracci[oa]?|brazos?|ramas?)\b",
    "side": r"\b(seite|cote|lato|lado|kant)\b",
    "total": r"\bgesamte?|\btota(les?|li|al)\b|\b(summe|somme|somma|suma)\b",
    "cumulative": r"\b(kumuliert\w*|cumulee?s?|cumulativ[ao]|progressiv[ao]|acumulad[ao]s?)\b",
    "next": r"\b(nae?chste[mnrs]?|folgende[mnrs]?|suivante?|successiv[ao]|prossim[ao])\b"
    r"|\b(siguiente|proxim[ao]|seguinte|volgende)\b",
    "previous": r"\b(vorherige[mnrs]?|vorige[mnrs]?|precedente?|anterior)\b",
    "between": r"\b(zwischen|entre|tra|fra|tussen)\b",
    "from": r"\b(vom|von|ab|depuis|dal|dalla|dall|desde|vanaf)\b",
    "and": r"(?<=\d )(und|et|e|y|en|bis|zu|a)(?= (element\w* )?\d)",
    "element": r"\b(element[eoi]s?|dipol[oi]?s?|brins?)\b",
    "reflector": r"\b(reflektor|reflecteur|riflettore|refletor)\b",
    "director": r"\b(direktor|directeur|direttore|diretor)\b",
    "role": r"\b(rolle|funktion|typ|ruolo|tipo|funcion)\b",
    "frequency": r"frequenz\w*|\bfrecuencia\b",
    "sizes": r"\b(ma(ss|ß)e|abmessungen|cotes|misure|medidas|dimensioni|dimensiones|maten)\b",
    "inch": r"\b(zoll|pouces?|pollici|pulgadas?)\b",
    "feet": r"\b(pieds?|piedi|pies)\b",
    "mm": r"\bmil+imetr(i|os)\b",
    "cm": r"\b(centimetr(i|os)|zentimeter)\b",
    "m": r"\bmetr(i|os)\b",
}
_PATTERNS = [(re.compile(pattern), f" {word} ") for word, pattern in _WORDS.items()]


def in_english(text: str) -> str:
    """Returns text in lower case, with no accents, and with the words that we know translated."""
    letters = unicodedata.normalize("NFKD", text.lower())
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    text = re.sub(r"(?<=\b[dl])['’]|(?<=ll)['’]", " ", text.replace("⁄", "/"))
    for pattern, word in _PATTERNS:
        text = pattern.sub(word, text)
    return " ".join(text.split())
