"""The batches of strengthening materials that were delivered to the demo's site."""

from fieldapp.demo.frame import Data
from fieldapp.demo.pictures import attached, certificate

_FIBRE = {"fibre_permitted": True, "elongation_percent": 1.7}
_SHEET = _FIBRE | {"kind": "sheet", "product": "carbon_sheet_I", "t_mm": 0.167, "areal_mass_g_per_m2": 300}
_RESIN = {"use_from_C": 5, "use_to_C": 35, "damp_heat_loss_percent": 6}
_BOND = {"bond_MPa": 3.1, "fails_in_timber": True}
_COUPONS = [4105, 4010, 4230, 3985, 4150, 4075, 4190, 3940, 4120, 4060, 4210, 4025, 4095, 4160, 3990]


def _batch(id: str, name: str, **results: object) -> Data:
    return {
        "id": id,
        "name": name,
        "lot": f"2604-{id}",
        "maker": "示例厂家 example maker",
        "test_report": f"DEMO-{id}",
        "date": "2026-04-20",
        "attachments": [attached(certificate(), "certificate.png", "合格证（虚构） fictitious certificate")],
        **results,
    }


def batches() -> list[Data]:
    return [
        _batch(
            "CF-1",
            "碳纤维布 carbon sheet 300",
            **_SHEET,
            strength_MPa=3280,
            modulus_MPa=226_000,
            withdrawn=True,
        ),
        _batch("CF-2", "碳纤维布 carbon sheet 300", **_SHEET, coupons_MPa=_COUPONS, modulus_MPa=241_000),
        _batch(
            "CR-1",
            "碳纤维筋 carbon rod Ø8",
            **_FIBRE,
            kind="rod",
            product="carbon_rod",
            strength_MPa=2150,
            modulus_MPa=152_000,
            d_mm=8,
            fibre_volume_percent=66,
        ),
        _batch(
            "EP-1",
            "环氧底胶 epoxy primer",
            **_RESIN,
            **_BOND,
            kind="primer",
            tensile_MPa=38,
            viscosity_mPa_s=620,
        ),
        _batch("EP-2", "环氧找平胶 epoxy putty", **_RESIN, **_BOND, kind="putty", tensile_MPa=34),
        _batch(
            "EP-3",
            "环氧粘贴胶 epoxy adhesive",
            **_RESIN,
            kind="adhesive",
            tensile_MPa=47,
            shear_MPa=16,
            flexural_MPa=68,
            compressive_MPa=84,
            modulus_MPa=2750,
            elongation_percent=2.1,
            viscosity_mPa_s=5800,
            heat_distortion_C=63,
            ageing_h=4000,
            ageing_loss_percent=6.5,
            is_epoxy=True,
            matching_report="DEMO-EP-3-M",
        ),
    ]
