"""Keys and options as people like to read them."""

from functools import lru_cache
import re

_CAPITALS = (
    "2d 3d 4k a abg abl apa av b bnc bt c cc d d55 d65 d75 d93 dci dde dhcp dicom dns "
    "dvi e f fpga g gbr h hd hdr hdr10 hdtv hlg hv ifb ip ir lan m mac mpeg ms ntsc "
    "osd pal r rgb rom sc sdi secam tv usb v ahp aqp dhp dqp pc vps 4pa"
)
_WORDS = {
    **{word: word.upper() for word in _CAPITALS.split()},
    "adobe": "Adobe",
    "bt2020": "BT.2020",
    "bt601": "BT.601",
    "bt709": "BT.709",
    "chinese": "Chinese",
    "creation": "Creation",
    "displayport": "DisplayPort",
    "hdbaset": "HDBaseT",
    "hdmi": "HDMI",
    "drc": "DRC",
    "exb": "EXB",
    "hc": "HC",
    "hp": "HP",
    "id": "ID",
    "ipv6": "IPv6",
    "idtv": "IDTV",
    "ypbpr": "YPbPr",
    "5bnc": "5BNC",
    **{f"{kelvin}k": f"{kelvin} K" for kelvin in (3200, 5400, 6500, 7500, 9300)},
    "scart": "SCART",
    "smpte240": "SMPTE 240",
    "srgb": "sRGB",
}
_PHRASES = {
    "air_shot": "Air Shot",
    "aspect_1_85_zoom": "Aspect 1.85 zoom",
    "aspect_2_35_zoom": "Aspect 2.35 zoom",
    "audio_s_video": "Audio S-Video",
    "brt_priority_2": "Brightness priority 2",
    "clean": "Needs cleaning",
    "cleanup_step1": "Self-cleaning due, stage 1",
    "cleanup_step2": "Self-cleaning due, stage 2",
    "dicom_sim": "DICOM simulation",
    "dvi_d": "DVI-D",
    "filter_cleanup_1": "Filter self-cleaning due, stage 1",
    "filter_cleanup_2": "Filter self-cleaning due, stage 2",
    "front_rear": "Front and rear",
    "mastered_in_4k": "Mastered in 4K",
    "memory_stick": "Memory Stick",
    "mid_2": "Middle 2",
    "my_memory": "My Memory",
    "my_screen": "MyScreen",
    "my_screen_lock": "MyScreen lock",
    "ntsc_4_43": "NTSC 4.43",
    "over_under": "Over-under",
    "pal_m": "PAL-M",
    "pal_n": "PAL-N",
    "replace": "Needs replacing",
    "rs_232c": "RS-232C",
    "s_video": "S-Video",
    "s_video_format": "S-Video format",
    "supply_5v": "5 V supply",
    "tri_level": "Tri-level",
    "true_cinema": "True Cinema",
    "xv_color": "x.v.Color",
}
_RATIO = re.compile(r"(?<![a-z0-9])(4|14|16)_(3|9|10)(?![0-9])")
_DECIMAL = re.compile(r"^([0-9])_([0-9]+)")


@lru_cache(maxsize=2048)
def label(key: str) -> str:
    """Spell `hdmi_1` as "HDMI 1", `16_9` as "16:9" and `2_35` as "2.35"."""
    if key in _PHRASES:
        return _PHRASES[key]
    words = _DECIMAL.sub(r"\1.\2", _RATIO.sub(r"\1:\2", key)).split("_")
    text = " ".join(_WORDS.get(word, word) for word in words)
    return text if words[0] in _WORDS else text[:1].upper() + text[1:]
