"""A usable table for every device of every rule set."""

_GRID = {"d_mm": 24, "rows": 3, "lines": 2, "pitch_mm": 90, "gauge_mm": 80, "N_kN": 300}
_CHORDS = {"chord_area_mm2": 4000, "chord_i_mm": 28, "chord_t_mm": 11, "spacing_mm": 400, "panel_mm": 400}
_ANGLE = {"area_mm2": 1560, "I_mm4": 1.47e6, "i_min_mm": 19.8, "z0_mm": 27.5, "N_kN": -30}
_BRACE = {"width_mm": 100, "depth_mm": 100, "t_mm": 4}
_NODE = {"angle_deg": 45, "chord_N_kN": 0, "type": "T", "N_kN": -50, "full_penetration": True}
_TUBE = {"d_mm": 114, "t_mm": 4}
_SHARED = {
    "laced": {**_CHORDS, "diagonal": {"area_mm2": 480, "i_mm": 9.8}},
    "friction_bolts": {**_GRID, "surface": "blasted"},
    "flange_joint": {
        "d_mm": 24, "t_mm": 30, "inner_bolts": 4, "outer": [{"count": 4, "b_mm": 45, "w_mm": 100}], "Ry_MPa": 290,
        "N_kN": 1200,
    },
}  # fmt: skip

DEVICES = {
    "erection": {
        **_SHARED,
        "lattice": {
            "depth_mm": 1000, "chord_area_mm2": 1920, "chord_i_mm": 19.6, "chord_t_mm": 10, "panel_mm": 500,
            "diagonal_area_mm2": 480, "diagonal_i_mm": 9.8,
        },
        "load": {"lifted_t": 100, "own_t": 5, "jacks_kN": 10, "allowed_kN": 1500},
        "wind": {"area_m2": 10, "C": 1.4, "K": 1.25, "region": "III", "allowed_kN": 10},
        "platform": {"use": "deck", "width_m": 1.2},
        "crane_ground": {"mode": "lifting", "tower": True, "R0_MPa": 0.4},
        "sling": {"load_t": 10, "legs": 2, "angle_deg": 45, "d_mm": 30, "clips": 8},
        "guy": {"weight_kN": 2},
        "crib": {
            "F_kN": 900, "bearing_area_m2": 0.5, "timber_MPa": 3, "ground_area_m2": 5, "R0_MPa": 0.2, "height_m": 1,
            "layers": 6, "finish": "planed",
        },
        "deadman": {
            "F_kN": 100, "angle_deg": 30, "depth_m": 2.5, "length_m": 3, "width_m": 0.6, "height_m": 0.5,
            "back_slope_deg": 20, "soil_kN_m3": 16, "R0_MPa": 0.25,
        },
        "ballast_anchor": {"F_kN": 50, "weight_kN": 200, "friction": 0.4, "angle_deg": 30},
        "launching": {
            "weight_kN": 1000, "on": "rollers", "wind_kN": 4, "idle_wind_kN": 10, "pull_kN": 50, "jacks_kN": 100,
            "brake_kN": 20,
        },
        "rollers": {"weight_kN": 1000, "bogies": 4, "count": 6, "d_mm": 120, "length_mm": 200},
        "ring_link": {"F_kN": 10, "radius_mm": 200, "d_mm": 40},
        "lug": {
            "F_kN": 200, "cheeks": {"lug_t_mm": 20, "t_mm": 10, "weld_mm": 110, "leg_mm": 8},
            "sheet": {"t_mm": 10, "length_mm": 200},
        },
        "pin": {"F_kN": 200, "d_mm": 60, "inner_mm": 30, "outer_mm": 16},
        "plate_contact": {"F_kN": 300, "kind": "through_thickness", "area_mm2": 2000, "t_mm": 20},
        "lying_pipe": {
            "d_mm": 3000, "t_mm": 10,
            "band": {"weight_kN": 100, "radius_mm": 1550, "offset_mm": 100, "W_mm3": 2e5, "Wt_mm3": 1e5, "t_mm": 10},
        },
        "butt_weld": {"t_mm": 10, "length_mm": 220, "root": "backed", "N_kN": 300},
        "fillet_welds": {"leg_mm": 8, "t_mm": 10, "flank_mm": [200], "width_mm": 100},
        "plain_bolts": {**_GRID, "strength_class": "8.8", "edge_mm": 54, "side_mm": 45},
        "tube_flange": {
            "d_mm": 24, "bolts": 8, "t_mm": 30, "tube_mm": 219, "wall_mm": 8, "rib_t_mm": 8, "rib_height_mm": 100,
            "rib_length_mm": 550, "N_kN": 1000,
        },
        "nails": {
            "count": 4, "t_mm": 2, "base_t_mm": 8, "Run_MPa": 360, "base_Run_MPa": 370, "distance_mm": 20,
            "shear_kN": 12, "tension_kN": 12,
        },
        "details": {"butt_step_mm": 8, "taper_mm": 50, "diaphragm_spacing_m": 2.4, "depth_m": 1, "capped": True},
        "also_has": ["pile_anchor"],
    },
    "snip": {
        **_SHARED,
        "rope": {"area_mm2": 1000, "construction": "spiral", "wire_MPa": 1600, "N_kN": 300},
        "fatigue": {"group": 5, "cycles": 2e6, "sigma_max_MPa": 50, "rho": 0, "t_mm": 10},
        "crane_web": {
            "M_kNm": 500, "Q_kN": 100, "F_kN": 100, "Mt_kNm": 1, "t_mm": 12, "I_mm4": 5e9, "W_mm3": 1e7, "S_mm3": 4e6,
            "lef_mm": 400, "It_mm4": 5e6,
        },
        "crossed_diagonals": {"length_m": 4, "t_mm": 8, "compressed": _ANGLE, "supporting": {**_ANGLE, "N_kN": 30}},
        "bolts": {**_GRID, "strength_class": "8.8", "t_mm": 10, "edge_mm": 54},
        "hollow_joint": {**_NODE, "chord": {"width_mm": 160, "depth_mm": 160, "t_mm": 6}, "brace": _BRACE},
        "i_chord_joint": {
            **_NODE, "chord": {"width_mm": 200, "t_mm": 12, "tw_mm": 8, "area_mm2": 6300}, "brace": _BRACE,
        },
        "brace_end": {
            "brace": _BRACE, "tongue_t_mm": 12, "tongue_width_mm": 160, "cap_t_mm": 16, "weld_leg_mm": 5, "N_kN": 50,
        },
        "tube_joint": {**_NODE, "chord": {"d_mm": 219, "t_mm": 6}, "brace": _TUBE},
        "tube_end": {"tube": _TUBE, "form": "flattened", "N_kN": -50},
        "base_plate": {"length_mm": 500, "width_mm": 400, "t_mm": 20, "overhang_mm": 60, "N_kN": -500},
        "through_thickness": {"area_mm2": 2000, "t_mm": 20, "N_kN": 200},
        "strut_sizing": {"compression_kN": 2000, "lef_m": 4, "C": 0.46, "area_mm2": 10900},
        "girder_sizing": {"M_kNm": 2800, "Q_kN": 930, "span_m": 12, "web_slenderness": 165, "web_depth_mm": 1250},
    },
    "aluminium": {
        "live_load": {"kind": "crowd", "area_m2": 10, "allowed_kN": 60},
        "span": {"length_m": 24, "live_deflection_mm": 30},
        "walkway": {"width_m": 3, "railing_height_m": 1.2},
        "wheel_deflections": {"rib_spacing_mm": 300, "plate_deflection_mm": 0.5},
    },
}  # fmt: skip
