# The case study of Dykstra 1976: Tables 14, 16 and 17 and appendix VIII, in 1976 dollars.
# docs/presets.md lists the limits that the thesis does not give.
currency: USD
truck:
  load: 4.5 Mbf
  driving_time: 92.2 min
  waiting_time: 105 min
  regular: {time: 8 h, driving_cost: 18.38 /h, waiting_cost: 11.88 /h}
  overtime: {time: 4 h, driving_cost: 21.76 /h, waiting_cost: 15.26 /h}
landings: {cost: 3200}
anchors: {artificial_cost: 0}
roads: {cost: 36.36 /ft, earthwork_cost: 0 /m3, clearing: 35 ft}
timber:
  default_type: 2
  types:
    1: {volume: 30500 fbm/ac, log: 140 fbm, density: 8.5 lb/fbm, price: 125 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 3, max_logs_marc-v: 4, max_logs_bu-199: 6, max_logs_bu-90: 6}
    2: {volume: 63200 fbm/ac, log: 230 fbm, density: 8.5 lb/fbm, price: 150 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 3, max_logs_marc-v: 4, max_logs_bu-199: 6, max_logs_bu-90: 6}
    3: {volume: 69600 fbm/ac, log: 380 fbm, density: 8.5 lb/fbm, price: 170 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 2, max_logs_marc-v: 2, max_logs_bu-199: 3, max_logs_bu-90: 3}
    4: {volume: 21500 fbm/ac, log: 260 fbm, density: 8.5 lb/fbm, price: 125 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 2, max_logs_marc-v: 3, max_logs_bu-199: 5, max_logs_bu-90: 5}
    5: {volume: 31500 fbm/ac, log: 190 fbm, density: 8.5 lb/fbm, price: 135 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 2, max_logs_marc-v: 2, max_logs_bu-199: 3, max_logs_bu-90: 3}
    6: {volume: 59200 fbm/ac, log: 300 fbm, density: 8.5 lb/fbm, price: 155 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 2, max_logs_marc-v: 3, max_logs_bu-199: 4, max_logs_bu-90: 4}
    7: {volume: 33800 fbm/ac, log: 150 fbm, density: 8.5 lb/fbm, price: 125 /Mbf,
        dbh: 44 in, height: 180 ft,
        max_logs_madill-071: 3, max_logs_marc-v: 4, max_logs_bu-199: 6, max_logs_bu-90: 6}
stream_classes:
  default: {buffer: 10 m, suspension: none, skid_across: true, spur_crossing_cost: 1500}
  fish: {buffer: 15 m, suspension: none, spur_crossing_cost: 6000}
  small: {buffer: 0 m, suspension: partial, suspension_width: 6 m, yard_across: true,
          skid_across: true, spur_crossing_cost: 600}
machines:
  madill-071:
    system: highlead
    reach: 965 ft
    lateral_reach: 50 ft
    spar_height: 50 ft
    mainline_weight: 1.42 lb/ft
    haulback_weight: 1.04 lb/ft
    max_tension: 26500 lb
    max_load: 26500 lb
    carriage_weight: 300 lb
    max_landing_slope: 55 %
    max_side_slope: 100 %
    downhill: {max_slope: 200 %, max_distance: 965 ft, time_factor: 1}
    min_turn: 200 fbm
    max_logs: 3
    hourly_cost: 74.54 /h
    setup_cost: 600
    rigging: {fixed: 5.2 min, per_length: 0.023 min/ft, through_timber: 10 min}
    cycle:
      fixed: 3.6953 min
      per_turn_volume: 2.8797e-3 min/fbm
      per_log_volume: -4.0344e-3 min/fbm
      per_distance: 1.6996e-3 min/ft
      delay_factor: 1.15
  marc-v:
    system: running
    reach: 2000 ft
    lateral_reach: 150 ft
    spar_height: 50 ft
    max_tail_height: 100 ft
    tail_height_step: 25 ft
    clearance: {none: 5 ft}
    min_deflection: 0 %
    skyline_weight: 1.42 lb/ft
    mainline_weight: 2.14 lb/ft
    max_tension: 26500 lb
    mainline_tension: 26500 lb
    max_load: 26500 lb
    carriage_weight: 850 lb
    max_landing_slope: 55 %
    max_side_slope: 100 %
    downhill: {max_slope: 200 %, max_distance: 2000 ft, time_factor: 1}
    min_turn: 200 fbm
    max_logs: 4
    hourly_cost: 92.09 /h
    setup_cost: 800
    rigging: {fixed: 18.1 min, per_length: 0.015 min/ft, per_tail_height: 0.208 min/ft,
              through_timber: 15 min}
    cycle:
      fixed: 3.1905 min
      per_turn_volume: 1.0030e-3 min/fbm
      per_log_volume: -1.0625e-3 min/fbm
      per_distance: 2.3369e-3 min/ft
      per_lateral: 1.1857e-2 min/ft
      delay_factor: 1.20
  bu-199:
    system: live
    reach: 3950 ft
    lateral_reach: 200 ft
    spar_height: 110 ft
    max_tail_height: 100 ft
    tail_height_step: 25 ft
    clearance: {none: 5 ft}
    min_deflection: 0 %
    skyline_weight: 2.89 lb/ft
    mainline_weight: 1.85 lb/ft
    max_tension: 53300 lb
    max_load: 34225 lb
    carriage_weight: 3500 lb
    max_landing_slope: 30 %
    max_side_slope: 100 %
    downhill: {max_slope: 200 %, max_distance: 3950 ft, time_factor: 1}
    min_turn: 200 fbm
    max_logs: 6
    hourly_cost: 115.51 /h
    setup_cost: 3195
    rigging: {fixed: 20 min, per_length: 0.05 min/ft, per_tail_height: 0.166 min/ft,
              through_timber: 20 min}
    cycle:
      fixed: 2.4973 min
      per_turn_volume: 2.4064e-4 min/fbm
      per_log_volume: -1.1453e-4 min/fbm
      per_distance: 1.9075e-3 min/ft
      per_lateral: 1.6689e-2 min/ft
      per_log: 5.3080e-3 min/log
      per_chord_slope: 7.3780e-3 min/%
      delay_factor: 1.25
  bu-90:
    system: live
    reach: 2000 ft
    lateral_reach: 200 ft
    spar_height: 90 ft
    max_tail_height: 100 ft
    tail_height_step: 25 ft
    clearance: {none: 5 ft}
    min_deflection: 0 %
    skyline_weight: 2.34 lb/ft
    mainline_weight: 1.04 lb/ft
    max_tension: 43300 lb
    max_load: 19240 lb
    carriage_weight: 3500 lb
    max_landing_slope: 40 %
    max_side_slope: 100 %
    downhill: {max_slope: 200 %, max_distance: 2000 ft, time_factor: 1}
    min_turn: 200 fbm
    max_logs: 6
    hourly_cost: 96.58 /h
    setup_cost: 925
    rigging: {fixed: 10 min, per_length: 0.04 min/ft, per_tail_height: 0.2 min/ft,
              through_timber: 20 min}
    cycle:
      fixed: 4.8252 min
      per_turn_volume: 6.0306e-4 min/fbm
      per_log_volume: 1.3634e-4 min/fbm
      per_distance: 1.4618e-3 min/ft
      per_lateral: 1.8331e-2 min/ft
      per_log: 8.9508e-2 min/log
      delay_factor: 1.20
