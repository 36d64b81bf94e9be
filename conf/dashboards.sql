-- Starter queries for a dashboard, over the views of views.sql. Each makes one chart or list.

-- The sessions most likely to overrun.
SELECT f.practitioner_id, p.specialty, f.starts_date, f.starts_time, f.overrun_probability, f.p90_overtime_minutes
FROM current_session_forecast f JOIN current_practitioners p ON p.practitioner_id = f.practitioner_id
ORDER BY f.overrun_probability DESC LIMIT 20;

-- Reminder calls.
SELECT patient_id, starts_date, starts_time, show_probability, risk_factors
FROM current_booked_risk ORDER BY show_probability LIMIT 50;

-- What the plan gains over first-available, by specialty.
SELECT p.specialty, sum(f.expected_seen - f.baseline_expected_seen) AS more_seen, sum(f.net_value_gain) AS net_value_gain
FROM current_session_forecast f JOIN current_practitioners p ON p.practitioner_id = f.practitioner_id
GROUP BY p.specialty;

-- How full each weekday is.
SELECT d.weekday, d.weekday_name, sum(f.expected_seen) / sum(s.slots) AS seen_per_slot
FROM current_session_forecast f
JOIN current_sessions s ON s.session_id = f.session_id
JOIN current_dates d ON d.date = f.starts_date
GROUP BY d.weekday, d.weekday_name ORDER BY d.weekday;

-- Why requests still wait.
SELECT reason_code, count(*) AS requests, min(requested_date) AS oldest
FROM current_unbooked GROUP BY reason_code ORDER BY requests DESC;

-- Who is or will be late.
SELECT priority, state, count(*) AS requests, max(days_late) AS most_days_late
FROM current_breaches GROUP BY priority, state ORDER BY requests DESC;

-- Where the desk can best fit in one more patient.
SELECT practitioner_id, starts_date, starts_time, expected_gain
FROM current_slot_advice ORDER BY expected_gain DESC LIMIT 20;

-- The list and the model, night by night.
SELECT r.run_date, r.booked, r.left_waiting, r.expected_attendance, m.auc, m.calibration_error
FROM runs r JOIN published_model_metrics m ON m.run_id = r.run_id AND m.chosen AND m.period = 'hold-out'
ORDER BY r.run_date;
