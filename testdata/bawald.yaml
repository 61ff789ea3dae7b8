# The machine of SEILAPLAN's sample profile: 439 kN at a safety factor of 3, and 20 kN in all on the
# carriage.
preset: alpine
fleet: [tower-medium]
machines:
  tower-medium:
    spar_height: 12 m
    skyline_weight: 2.549 kg/m
    skyline_stiffness: 29300 kN
    max_tension: 146.3 kN
    mainline_weight: 0.01 kg/m
    max_load: 2040 kg
    carriage_weight: 0 kg
    clearance: {none: 8 m, partial: 8 m, full: 12 m}
    landing_zone: 20 m
    supports: {max_count: 3, min_height: 7 m, max_height: 17 m}
