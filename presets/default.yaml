# A present-day fleet for second-growth conifers. docs/presets.md gives the sources.
currency: USD
illustrative: true
fleet: [highlead-tower, shotgun-tower, swing-yarder, slackline-tower, tower-yarder, grapple-yarder,
        skidder, shovel]
costs: {felling: auto, other: 4 /m3}
landings: {cost: 5000, earthwork_cost: 9 /m3}
timber:
  default_type: 1
  types:
    1: {volume: 400 m3/ha, log: 0.9 m3, density: 900 kg/m3, price: 90 /m3}
stream_classes:
  default: {buffer: 10 m, suspension: none, skid_across: true, spur_crossing_cost: 8000}
  fish: {buffer: 15 m, suspension: none, spur_crossing_cost: 30000}
  small: {buffer: 0 m, suspension: partial, suspension_width: 6 m, yard_across: true,
          skid_across: true, spur_crossing_cost: 3000}
machines:
  highlead-tower:
    system: highlead
    reach: 300 m
    lateral_reach: 15 m
    spar_height: 15 m
    mainline_weight: 2.1 kg/m
    haulback_weight: 1.5 kg/m
    max_tension: 118 kN
    max_load: 5000 kg
    carriage_weight: 140 kg
    max_landing_slope: 55 %
    max_side_slope: 55 %
    downhill: {max_slope: 45 %, max_distance: 150 m, time_factor: 1.3}
    min_turn: 1 m3
    max_logs: 3
    hook_area: 74 m2
    load_factor: 70 %
    hourly_cost: 390 /h
    setup_cost: 2400
    setup_time: 5 h
    rigging: {fixed: 20 min, per_length: 0.08 min/m, through_timber: 15 min}
    cycle: {fixed: 2.9 min, per_distance: 0.0065 min/m, per_lateral: 0.02 min/m,
            per_log: 0.35 min/log, delay_factor: 1.2}
  shotgun-tower:
    system: gravity
    reach: 500 m
    lateral_reach: 35 m
    spar_height: 15 m
    max_tail_height: 15 m
    skyline_weight: 2.1 kg/m
    mainline_weight: 1.1 kg/m
    max_tension: 118 kN
    max_load: 5000 kg
    carriage_weight: 700 kg
    max_landing_slope: 55 %
    downhill: {max_slope: 0 %, max_distance: 0 m}
    min_turn: 1 m3
    max_logs: 3
    hook_area: 74 m2
    load_factor: 70 %
    hourly_cost: 430 /h
    setup_cost: 3000
    setup_time: 5 h
    rigging: {fixed: 40 min, per_length: 0.12 min/m, per_tail_height: 2.5 min/m,
              through_timber: 20 min}
    cycle: {fixed: 2.2 min, per_distance: 0.0055 min/m, per_lateral: 0.04 min/m,
            per_log: 0.3 min/log, delay_factor: 1.2}
  swing-yarder:
    system: running
    reach: 550 m
    lateral_reach: 35 m
    spar_height: 16 m
    max_tail_height: 15 m
    skyline_weight: 2.1 kg/m
    mainline_weight: 3.2 kg/m
    max_tension: 118 kN
    mainline_tension: 118 kN
    max_load: 7000 kg
    carriage_weight: 400 kg
    max_landing_slope: 50 %
    downhill: {max_slope: 70 %, max_distance: 300 m}
    min_turn: 1 m3
    max_logs: 3
    hook_area: 74 m2
    load_factor: 70 %
    hourly_cost: 520 /h
    setup_cost: 3600
    setup_time: 5 h
    rigging: {fixed: 25 min, per_length: 0.08 min/m, per_tail_height: 2.5 min/m,
              through_timber: 20 min}
    cycle: {fixed: 2 min, per_distance: 0.006 min/m, per_lateral: 0.04 min/m,
            per_log: 0.3 min/log, delay_factor: 1.2}
  slackline-tower:
    system: live
    reach: 850 m
    lateral_reach: 40 m
    spar_height: 27 m
    max_tail_height: 15 m
    skyline_weight: 4.3 kg/m
    mainline_weight: 2.75 kg/m
    max_tension: 237 kN
    max_load: 10000 kg
    carriage_weight: 1600 kg
    max_landing_slope: 30 %
    downhill: {max_slope: 70 %, max_distance: 350 m}
    min_turn: 1.5 m3
    max_logs: 3
    hook_area: 74 m2
    load_factor: 70 %
    hourly_cost: 680 /h
    setup_cost: 11000
    setup_time: 10 h
    rigging: {fixed: 60 min, per_length: 0.16 min/m, per_tail_height: 3 min/m,
              through_timber: 25 min}
    cycle: {fixed: 2.4 min, per_distance: 0.0055 min/m, per_lateral: 0.045 min/m,
            per_log: 0.3 min/log, delay_factor: 1.25}
  tower-yarder:
    system: standing
    reach: 400 m
    lateral_reach: 25 m
    spar_height: 11 m
    max_tail_height: 12 m
    tail_height_step: 4 m
    skyline_weight: 1.9 kg/m
    mainline_weight: 0.5 kg/m
    max_tension: 125 kN
    mainline_tension: 40 kN
    max_load: 2500 kg
    carriage_weight: 400 kg
    clearance: {partial: 6 m, full: 12 m}
    max_landing_slope: 50 %
    downhill: {max_slope: 0 %, max_distance: 0 m}
    max_logs: 3
    hook_area: 74 m2
    load_factor: 85 %
    hourly_cost: 340 /h
    setup_cost: 2600
    setup_time: 6 h
    rigging: {fixed: 90 min, per_length: 0.2 min/m, per_tail_height: 3 min/m,
              through_timber: 20 min}
    cycle: {fixed: 1.94 min, per_distance: 0.0151 min/m, per_lateral: 0.0511 min/m,
            per_log: 0.147 min/log, delay_factor: 1.15}
  grapple-yarder:
    system: running
    reach: 300 m
    lateral_reach: 7.5 m
    grapple: true
    spar_height: 16 m
    max_tail_height: 15 m
    tail_height_step: 8 m
    backspar: {height: 8 m}
    clearance: {partial: 4.5 m}
    skyline_weight: 2.1 kg/m
    mainline_weight: 3.2 kg/m
    max_tension: 118 kN
    mainline_tension: 118 kN
    max_load: 4000 kg
    carriage_weight: 900 kg
    max_landing_slope: 50 %
    downhill: {max_slope: 70 %, max_distance: 250 m}
    max_logs: 2
    hook_area: 45 m2
    load_factor: 70 %
    min_removal: 70 %
    hourly_cost: 540 /h
    setup_cost: 4200
    setup_time: 5 h
    rigging: {fixed: 25 min, per_length: 0.08 min/m, per_tail_height: 2.5 min/m,
              through_timber: 20 min}
    cycle: {fixed: 0.78 min, per_distance: 0.009 min/m, delay_factor: 1.25, least: 0.5 min}
  skidder:
    system: ground
    max_load: 4500 kg
    max_landing_slope: 30 %
    driving: {wander: 1.15}
    winch: {uphill: 40 m, downhill: 25 m}
    max_logs: 5
    hook_area: 74 m2
    load_factor: 70 %
    hourly_cost: 150 /h
    setup_cost: 1800
    setup_time: 3 h
    cycle: {fixed: 3 min, per_distance_empty: 0.008 min/m, per_distance_loaded: 0.012 min/m,
            per_winch: 0.2 min/m, per_log: 0.8 min/log, delay_factor: 1.2}
  shovel:
    system: ground
    kind: shovel
    max_load: 4500 kg
    max_landing_slope: 40 %
    driving: {max_distance: 150 m, max_climb: 40 %, max_descent: 40 %, max_side_slope: 40 %,
              slope_factor: 1.15}
    boom_reach: 10 m
    hook_area: 45 m2
    load_factor: 50 %
    min_removal: 70 %
    hourly_cost: 230 /h
    setup_cost: 1800
    setup_time: 2 h
    cycle: {fixed: 0 min, delay_factor: 1.2, least: 0.25 min}
  forwarder:
    system: ground
    kind: forwarder
    max_load: 12000 kg
    max_landing_slope: 30 %
    driving: {max_climb: 25 %, max_descent: 30 %, max_side_slope: 15 %, wander: 1.15,
              slope_factor: 0.7}
    boom_reach: 7.5 m
    load_factor: 80 %
    hourly_cost: 200 /h
    setup_cost: 1200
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
    hourly_cost: 270 /h
    setup_cost: 1800
    setup_time: 3 h
    cycle: {fixed: 1 min, per_distance_empty: 0.0167 min/m, per_distance_loaded: 0.0222 min/m,
            delay_factor: 1.25}
