"""Units as only students write them: in other languages, and in a trade's shorthand."""

import re
import unicodedata

from noslip.core.patterns import pattern
from noslip.core.units.symbols import listed_symbol


def _table(text: str) -> dict[str, str]:
    """Each entry is a meaning and then its spellings. An underscore in a meaning is a space."""
    entries = [entry.split() for entry in text.split(";")]
    return {word: meaning.replace("_", " ") for meaning, *words in entries for word in words}


# In lower case, without accents or a plural ending.
_NAMES = _table(
    """m metro metre metri metr metrow metern метр метра метров; g gramo grama gramm grammo grammi грамм
    граммов; s segundo seconde secondo secondi sekunde sekunden sekund sekunda sek seg saniye detik
    секунд секунда секунды секунду сек; L litro litri litr литр литра литров; N ньютон ньютона
    ньютонов; Pa pascale paskal паскаль паскалей; J julio джоуль джоулей; W vatio ватт; V voltio
    вольт; A amperio amper ампер; ohm ohmio ом; Hz hercio герц; mol моль; bar бар"""
)
_NAME_PREFIXES = _table("k kilo quilo chilo кило; c centi zenti santi санти; m milli mili милли; M mega мега")
_WORDS = {
    prefix + name: symbol + unit
    for prefix, symbol in (("", ""), *_NAME_PREFIXES.items())
    for name, unit in _NAMES.items()
} | _table(
    """min minuto minuti minuten minut minuta dakika menit мин минут минуты минуту; h hora heure stunde
    stunden std ora ore uur saat jam ч час часа часов; day dia jour tag tage giorni сут; deg grado
    grau degre grad gradi graden derece derajat град градус градуса градусов; rev tr tour giri giro
    vuelta umdrehungen omw obr dev об; t tonelada tonnen; in pulgada pouce zoll polegada; % prozent
    porciento pourcent procent процентов; atm атм; kgf кгс; per por par pro al в; squared cuadrado
    carre quadrado quadrato quadrati; cubed cubico cube cubi; m^2 quadratmeter qm sqm; m^3 kubikmeter
    cbm cum; ft^2 sqft; ft^3 cuft cft; µm micron; lb/ft^3 pcf; lb/ft plf; kip/ft klf; kip/ft^2 ksf;
    kgf/cm^2 ksc; g/m^2 gsm; m/s mps; ft/s fps; ft/min fpm; in/s ips; km/h kmh; m^3/h cmh; ML/day mld;
    gal/h gph; mi/gal mpg; km/L kmpl; hp bhp shp; mH2O mwc mwg mca mce mws; mmH2O mmwc mmwg mmca mmws;
    inH2O inwc inwg; m mts mtr mtrs; kWh kwhr kwhrs; thou mil; ohm omega"""
)
_CYRILLIC = {
    prefix + name: symbol + unit
    for prefix, symbol in (("", ""), *_table("G Г; M М; k к К; h г; d д; c с; m м; µ мк; n н; p п").items())
    for name, unit in _table(
        """m м; g г; s с; A А; K К; N Н; Pa Па; J Дж; W Вт; Hz Гц; C Кл; V В; ohm Ом; F Ф; H Гн; T Тл; Wb Вб;
        eV эВ; L л; t т; mol моль; rad рад; cal кал; St Ст; P П"""
    ).items()
}
# These scripts do not always put spaces between words.
_UNSPACED = _table(
    """m 米 公尺 メートル 미터 متر أمتار मीटर; km 千米 公里 キロメートル كيلومتر किलोमीटर;
    cm 厘米 センチメートル سم; mm 毫米 ミリメートル مم; m^2 平方米 平方メートル; m^3 立方米 立方メートル;
    s 秒 초 ثانية सेकंड; min 分钟 分 분 دقيقة मिनट; h 小时 時間 시간 ساعة घंटा
    घंटे; kg 千克 公斤 キログラム كغ كجم किलोग्राम; g 克 グラム; N 牛 牛顿 ニュートン نيوتن
    न्यूटन; kN 千牛; Pa 帕 帕斯卡 パスカル باسكال पास्कल; kPa 千帕; MPa 兆帕; J 焦 焦耳
    ジュール جول; kJ 千焦; W 瓦 瓦特 ワット واط; kW 千瓦; V 伏 伏特 ボルト فولت; A 安 安培
    アンペア أمبير; ohm 欧 欧姆 オーム أوم; Hz 赫兹 ヘルツ; L 升 リットル لتر लीटर; mL 毫升;
    degC 摄氏度; deg 度 도 درجة; rev 转; / 每 毎 प्रति"""
)
_PHRASES = [
    (pattern(source), replacement)
    for source, replacement in (
        (r"° ?С", "°C"),
        (r"мм\.? ?рт\.? ?ст\.?", "mmHg"),
        (r"(?<!\w)م/ث(?!\w)", "m/s"),
        (r"(?<!\w)م(?!\w)", "m"),
        (r"(?i)\b(?:por|pour|per) ?ciento?\b|\bpour cent\b", "%"),
        (r"\b[Ut]/min\b", "rev/min"),
        (r"^[Kk][Gg]s?(?= ?(?:/|per) ?(?:[cm]m\^?2|sq\.? ?[cm]m)$|[ *.-]?cm$)", "kgf"),
        (r"(?i)\b(bar|psi|[kM]?Pa)[ga]$", r"\1"),
        (r"^([kmµu]?[VA])[ _]?(?i:dc|ac|rms|eff)$", r"\1"),
        (r"^([kM]?)(?:VA[Rr]?|var)$", r"\1W"),
        (r"^[Kk] (?=(?i:Ω|Ω|ohms?|pa|hz|[nwjv])\b)", "k"),
        (r"^([MGµu]) (?=(?:Ω|Ω|[Oo]hms?|Pa|Hz|[NWJVFAH])\b)", r"\1"),
        (r"(?i)^meg ?(?:ohms?|Ω)?$", "Mohm"),
        (r"^(?:t|tonnes?)(?=/m\^?2$)", "tf"),
        (r"^Nm(?=\^?3/)", "m"),
        (r"(?i)^mfd$", "µF"),
        (r"(?i)^mgd$", "megagallon/day"),
        (r"^‰$", "mm/m"),
        (r"(?i)\bkil(?=ohm)", "k"),
        (r"(?i)\bin(?:ch(?:es)?)?\.? (?:of )?(?:hg|mercury)\b", "inHg"),
        (r"(?i)\bmm (?:of )?mercury\b", "mmHg"),
        (r"(?i)\bin(?:ch(?:es)?)?\.? (?:of )?(?:h2o|water|w\.?[cg]\.?)$", "inH2O"),
        (r"(?i)\b(?:pounds?|lbs?)[ _-](?:force|f)\b", "lbf"),
        (r"(?i)\b(?:kilograms?|kg)[ -]force\b", "kgf"),
        (r"(?i)\bmetric ton(?:ne)?s?\b", "t"),
        (r"(?i)\b(short|long) tons?\b", lambda kind: f"{kind[1].lower()}_ton"),
        (r"(?i)\b(?:imp(?:erial|\.)?|uk) gal(?:lons?)?\b", "imperial_gallon"),
        (r"(?i)\bus (?=gal)", ""),
        (r"(?i) an? (?=hour|minute|second|day|week|month|year)", "/"),
    )
]
_ANY_UNSPACED = pattern("|".join(sorted(_UNSPACED, key=len, reverse=True)))


def _word(found: re.Match[str]) -> str:
    word = found[0]
    bare = "".join(c for c in unicodedata.normalize("NFD", word.lower()) if not unicodedata.combining(c))
    for spelling in (word.lower(), bare, bare.removesuffix("s") if len(bare) > 4 else bare):
        if spelling in _WORDS and word not in _CYRILLIC and not listed_symbol(word):
            return _WORDS[spelling]
    return _CYRILLIC.get(word, word)


def in_symbols(text: str) -> str:
    """The unit in the symbols and English words that authors use."""
    for each, replacement in _PHRASES:
        text = each.sub(replacement, text)
    text = _ANY_UNSPACED.sub(lambda word: _UNSPACED[word[0]], text)
    return re.sub(r"[^\W\d_]+", _word, text)
