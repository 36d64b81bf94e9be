-- Views for BI tools, in SQL that Spark, PostgreSQL and Trino share. A table may hold rows of a run that
-- failed or was replaced; only those whose run_id is in runs are published. current_* is the latest
-- run date's plan, and published_* is the history of every date.
-- publish.catalog and publish.jdbc create them. Otherwise run this file where the tables are registered.

CREATE OR REPLACE VIEW current_run AS
SELECT * FROM runs WHERE run_date = (SELECT max(run_date) FROM runs);

CREATE OR REPLACE VIEW current_appointments AS
SELECT t.* FROM appointments t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_desk_tasks AS
SELECT t.* FROM desk_tasks t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_unbooked AS
SELECT t.* FROM unbooked t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_breaches AS
SELECT t.* FROM breaches t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_sooner_offers AS
SELECT t.* FROM sooner_offers t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_requests AS
SELECT t.* FROM requests t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_displaced_bookings AS
SELECT t.* FROM displaced_bookings t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_outreach AS
SELECT t.* FROM outreach t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id
WHERE t.arm = 'contact';

CREATE OR REPLACE VIEW current_outreach_effect AS
SELECT t.* FROM outreach_effect t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_standby AS
SELECT t.* FROM standby t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_booked_risk AS
SELECT t.* FROM booked_risk t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_session_forecast AS
SELECT t.* FROM session_forecast t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_slot_advice AS
SELECT t.* FROM slot_advice t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_reschedule_rules AS
SELECT t.* FROM reschedule_rules t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_plan_changes AS
SELECT t.* FROM plan_changes t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_fairness AS
SELECT t.* FROM fairness t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_practitioners AS
SELECT t.* FROM practitioners t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_sessions AS
SELECT t.* FROM sessions t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_dates AS
SELECT t.* FROM dates t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_rejected_rows AS
SELECT t.* FROM rejected_rows t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_show_probabilities AS
SELECT t.* FROM show_probabilities t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_list_outlook AS
SELECT t.* FROM list_outlook t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_request_forecast AS
SELECT t.* FROM request_forecast t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_list_forecast AS
SELECT t.* FROM list_forecast t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_capacity_plan AS
SELECT t.* FROM capacity_plan t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_session_actuals AS
SELECT t.* FROM session_actuals t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW current_model_calibration AS
SELECT t.* FROM model_calibration t JOIN current_run r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW published_appointments AS
SELECT t.* FROM appointments t JOIN runs r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW published_booked_risk AS
SELECT t.* FROM booked_risk t JOIN runs r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW published_session_forecast AS
SELECT t.* FROM session_forecast t JOIN runs r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW published_model_metrics AS
SELECT t.* FROM model_metrics t JOIN runs r ON t.run_date = r.run_date AND t.run_id = r.run_id;

CREATE OR REPLACE VIEW published_uptake AS
SELECT t.* FROM uptake t JOIN runs r ON t.run_date = r.run_date AND t.run_id = r.run_id;
