# Tower yarders and ground machines in Alpine spruce. docs/presets.md gives the sources.
currency: EUR
illustrative: true
costs: {felling: auto, haul: 14 /m3, other: 4 /m3}
felling:
  loading_cost: 3 /m3
  machine: {max_slope: 30 %, hourly_cost: 170 /h}
  tethered: {max_slope: 60 %, hourly_cost: 230 /h}
  hand: {hourly_cost: 140 /h}
landings: {cost: 800, width: 10 m, earthwork_cost: 12 /m3}
anchors: {artificial_cost: 500}
roads: {cost: 60 /m, earthwork_cost: 12 /m3, width: 4.5 m, clearing: 8 m, min_radius: 10 m,
        max_side_slope: 90 %, cut_slope: 150 %, max_length: 4000 m}
timber:
  default_type: 1
  types:
    1: {volume: 450 m3/ha, log: 0.8 m3, density: 850 kg/m3, price: 100 /m3}
stream_classes:
  default: {buffer: 10 m, suspension: none, skid_across: true, spur_crossing_cost: 8000}
  fish: {buffer: 15 m, suspension: none, spur_crossing_cost: 30000}
  small: {buffer: 0 m, suspension: partial, suspension_width: 6 m, yard_across: true,
          skid_across: true, spur_crossing_cost: 3000}
machines:
  tower-small:
    system: standing
    reach: 500 m
    lateral_reach: 35 m
    spar_height: 9 m
    max_tail_height: 12 m
    tail_height_step: 4 m
    skyline_weight: 1.4 kg/m
    mainline_weight: 0.35 kg/m
    haulback: false
    max_tension: 98 kN
    mainline_tension: 28 kN
    max_load: 1500 kg
    carriage_weight: 250 kg
    clearance: {partial: 6 m, full: 12 m}
    supports: {max_count: 3, min_height: 8 m, max_height: 16 m}
    max_landing_slope: 70 %
    max_side_slope: 100 %
    downhill: {max_slope: 0 %, max_distance: 0 m}
    max_logs: 3
    hook_area: 74 m2
    load_factor: 65 %
    hourly_cost: 170 /h
    setup_cost: 700
    setup_time: 3 h
    rigging: {fixed: 120 min, per_length: 0.3 min/m, per_tail_height: 4 min/m,
              per_support: 75 min, per_support_height: 4 min/m, through_timber: 20 min}
    cycle: {fixed: 2.4 min, per_distance: 0.007 min/m, per_lateral: 0.05 min/m,
            per_log: 0.4 min/log, delay_factor: 1.25}
  tower-medium:
    system: standing
    reach: 780 m
    lateral_reach: 35 m
    spar_height: 11 m
    max_tail_height: 12 m
    tail_height_step: 4 m
    skyline_weight: 1.9 kg/m
    mainline_weight: 0.5 kg/m
    haulback: true
    max_tension: 137 kN
    mainline_tension: 40 kN
    max_load: 2500 kg
    carriage_weight: 400 kg
    clearance: {partial: 6 m, full: 12 m}
    supports: {max_count: 3, min_height: 8 m, max_height: 18 m}
    max_landing_slope: 60 %
    max_side_slope: 100 %
    downhill: {max_slope: 100 %, max_distance: 600 m}
    max_logs: 4
    hook_area: 74 m2
    load_factor: 65 %
    hourly_cost: 250 /h
    setup_cost: 1300
    setup_time: 4 h
    rigging: {fixed: 180 min, per_length: 0.3 min/m, per_tail_height: 4 min/m,
              per_support: 75 min, per_support_height: 4 min/m, through_timber: 20 min}
    cycle: {fixed: 2.4 min, per_distance: 0.007 min/m, per_lateral: 0.05 min/m,
            per_log: 0.4 min/log, delay_factor: 1.25}
  tower-large:
    system: standing
    reach: 1200 m
    lateral_reach: 40 m
    spar_height: 14 m
    max_tail_height: 12 m
    tail_height_step: 4 m
    skyline_weight: 2.6 kg/m
    mainline_weight: 0.7 kg/m
    haulback: true
    max_tension: 188 kN
    mainline_tension: 55 kN
    max_load: 3500 kg
    carriage_weight: 500 kg
    clearance: {partial: 6 m, full: 12 m}
    supports: {max_count: 3, min_height: 8 m, max_height: 22 m}
    max_landing_slope: 50 %
    max_side_slope: 100 %
    downhill: {max_slope: 100 %, max_distance: 900 m}
    max_logs: 5
    hook_area: 74 m2
    load_factor: 65 %
    hourly_cost: 330 /h
    setup_cost: 2400
    setup_time: 6 h
    rigging: {fixed: 240 min, per_length: 0.3 min/m, per_tail_height: 4 min/m,
              per_support: 75 min, per_support_height: 4 min/m, through_timber: 20 min}
    cycle: {fixed: 2.4 min, per_distance: 0.007 min/m, per_lateral: 0.05 min/m,
            per_log: 0.4 min/log, delay_factor: 1.25}
  skidder:
    system: ground
    max_load: 4500 kg
    max_landing_slope: 30 %
    driving: {wander: 1.15}
    winch: {uphill: 40 m, downhill: 25 m}
    max_logs: 5
    hook_area: 74 m2
    load_factor: 70 %
    hourly_cost: 110 /h
    setup_cost: 500
    setup_time: 3 h
    cycle: {fixed: 3 min, per_distance_empty: 0.008 min/m, per_distance_loaded: 0.012 min/m,
            per_winch: 0.2 min/m, per_log: 0.8 min/log, delay_factor: 1.2}
  forwarder:
    system: ground
    kind: forwarder
    max_load: 12000 kg
    max_landing_slope: 30 %
    driving: {max_climb: 25 %, max_descent: 30 %, max_side_slope: 15 %, wander: 1.15,
              slope_factor: 0.7}
    boom_reach: 7.5 m
    load_factor: 80 %
    hourly_cost: 125 /h
    setup_cost: 500
    setup_time: 2 h
    cycle: {fixed: 1 min, per_distance_empty: 0.0167 min/m, per_distance_loaded: 0.0222 min/m,
            delay_factor: 1.25}
  tethered-forwarder:
    system: ground
    kind: tethered-forwarder
    max_load: 12000 kg
    max_landing_slope: 50 %
    driving: {max_climb: 80 %, max_descent: 80 %, max_side_slope: 15 %, wander: 1.15,
              slope_factor: 0.7}
    boom_reach: 7.5 m
    load_factor: 80 %
    hourly_cost: 170 /h
    setup_cost: 700
    setup_time: 3 h
    cycle: {fixed: 1 min, per_distance_empty: 0.0167 min/m, per_distance_loaded: 0.0222 min/m,
            delay_factor: 1.25}
