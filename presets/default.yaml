# A present-day fleet for second-growth conifers. docs/configuration.md gives the reasoning.
currency: USD
illustrative: true
costs: {felling: 19 /m3, other: 4 /m3}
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
    hourly_cost: 390 /h
    setup_cost: 2400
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
    max_logs: 4
    hourly_cost: 430 /h
    setup_cost: 3000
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
    max_logs: 4
    hourly_cost: 520 /h
    setup_cost: 3600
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
    max_logs: 5
    hourly_cost: 680 /h
    setup_cost: 11000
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
    hourly_cost: 340 /h
    setup_cost: 2600
    rigging: {fixed: 90 min, per_length: 0.2 min/m, per_tail_height: 3 min/m,
              through_timber: 20 min}
    cycle: {fixed: 2.2 min, per_distance: 0.007 min/m, per_lateral: 0.045 min/m,
            per_log: 0.35 min/log, delay_factor: 1.25}
  skidder:
    system: ground
    max_load: 4500 kg
    max_landing_slope: 30 %
    driving: {wander: 1.15}
    winch: {uphill: 40 m, downhill: 25 m}
    max_logs: 5
    hourly_cost: 150 /h
    setup_cost: 1800
    cycle: {fixed: 2.5 min, per_distance_empty: 0.008 min/m, per_distance_loaded: 0.012 min/m,
            per_winch: 0.2 min/m, per_log: 0.5 min/log, delay_factor: 1.2}
