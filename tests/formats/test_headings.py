import pytest

HEADERS = {
    "en": "Item|Potential Failure Mode|Effect(s) of Failure|Sev|Cause(s)|Occ|Det",
    "camelCase": "componentName|failureMode|failureEffect|severityRating|rootCause|occurrenceRating|detectionRating",
    "misspelt": "Compnent|Faliure Mode|Efects|Severty|Casues|Occurance|Detectibility",
    "numbered": "1. Item|2. Failure mode|3. Effect|4. Severity|5. Cause|6. Occurrence|7. Detection",
    "split": "Item|Failure\nmode|Effect|Sever-\nity|Cause|Occur-\nrence|D\ne\nt",
    "de": "Bauteil|Möglicher Fehler|Fehlerfolge|B|Fehlerursache|A|E",
    "fr": "Élément|Mode de défaillance|Effets|G|Causes|F|D",
    "es": "Proceso|Modo de fallo|Efecto|Gravedad|Causa|Frecuencia|Detección",
    "pt": "Processo|Modo de falha potencial|Efeito|Severidade|Causa|Ocorrência|Detecção",
    "it": "Fase|Modo di guasto|Effetti|Gravità|Cause|Probabilità|Rilevabilità",
    "nl": "Onderdeel|Faalwijze|Gevolg|Ernst|Oorzaak|Kans|Detectie",
    "pl": "Operacja|Potencjalna wada|Skutki wady|Znaczenie|Przyczyny|Występowanie|Wykrywalność",
    "cs": "Prvek|Možná vada|Možné následky|Význam|Příčiny|Výskyt|Odhalitelnost",
    "tr": "PROSES|HATA TÜRÜ|HATANIN ETKİSİ|ŞİDDET|HATA NEDENİ|OLASILIK|SAPTAMA",
    "ru": "Элемент|Вид отказа|Последствия|Значимость|Причины|Возникновение|Обнаружение",
    "id": "Proses|Mode Kegagalan|Dampak|Keparahan|Penyebab|Kejadian|Deteksi",
    "zh-Hans": "工序|潜在失效模式|潜在后果|严重度|起因|频度|探测度",
    "zh-Hant": "製程|潛在失效模式|失效效應|嚴重度|原因|發生度|難檢度",
    "ja": "部品名|故障モード|故障の影響|厳しさ|推定原因|発生頻度|検出度",
    "ko": "공정명|고장 형태|고장 영향|심각도|고장 원인|발생도|검출도",
}
DATA = ["Pump", "Leaks", "Puddle", "8", "Worn seal", "3", "5"]


@pytest.mark.parametrize("order", [range(7), [6, 4, 1, 5, 0, 3, 2]], ids=["usual", "shuffled"])
@pytest.mark.parametrize("language", HEADERS)
def test_headings_alone_say_which_column_is_what(sheet, language, order):
    lines = [",".join(f'"{cells[n]}"' for n in order) for cells in (HEADERS[language].split("|"), DATA)]
    result = sheet("\n".join(lines))
    row = result.rows[0]
    assert (row.item, row.mode, row.effects, row.cause) == ("Pump", "Leaks", ["Puddle"], "Worn seal")
    assert (row.severity, row.occurrence, row.detection, result.doubts) == (8, 3, 5, [])


def test_unknown_language_is_read_by_its_product_and_says_so(sheet):
    result = sheet("""
        Osa,Vikatapa,Seuraus,Vakavuus,Syy,Esiintyvyys,Havaittavuus,Riskiluku
        Pumppu,Vuotaa,Lattia kastuu,8,Tiiviste kulunut,3,5,120
        Moottori,Pysähtyy,Linja seisoo,7,Laakeri rikki,2,4,56
    """)
    assert (result.summary.total_rpn, result.rows[0].mode, result.rows[0].cause) == (176, "Vuotaa", "Tiiviste kulunut")
    assert "--column severity=" in result.doubts[0]


def test_product_finds_the_one_factor_whose_heading_is_unknown(sheet):
    result = sheet("""
        Failure mode,Severity,Units,Occurrence,Slip-through,RPN
        Leaks,8,2,3,5,120
        Stops,7,9,2,4,56
    """)
    assert ([row.detection for row in result.rows], result.doubts) == ([5, 4], [])
