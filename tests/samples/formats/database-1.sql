BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE entries (
	study VARCHAR(32) NOT NULL, 
	sequence INTEGER NOT NULL, 
	request VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	kind VARCHAR(8) NOT NULL, 
	changes JSON NOT NULL, 
	undo INTEGER, 
	redo INTEGER, 
	PRIMARY KEY (study, sequence), 
	CONSTRAINT one_entry_for_each_request UNIQUE (study, request), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "entries" VALUES('4c7c0a31120c',1,'r1','2026-12-20 04:15:05.889392','edit','[{"op": "set", "node": "study", "path": ["title"], "old": "Dosing pump", "new": "Edited"}]',1,NULL);
CREATE TABLE nodes (
	study VARCHAR(32) NOT NULL, 
	id VARCHAR(64) NOT NULL, 
	parent VARCHAR(64), 
	slot VARCHAR(16) NOT NULL, 
	position TEXT NOT NULL, 
	fields JSON NOT NULL, 
	PRIMARY KEY (study, id), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "nodes" VALUES('4c7c0a31120c','1','study','library','100000','{"name": "probe", "order": 2}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','2','1','modes','100000','{"name": "high"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','3','2','causes','100000','{"text": "Pulled up", "faults": {"R1": "open"}, "simulated": {"v(out)": "high"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','4','2','causes','100010','{"faults": {"Supply": "dead"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','5','1','parts','100000','{"name": "R1", "failure_rate": "10 FIT"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','6','5','modes','100000','{"name": "open", "share": 0.9}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','7','5','modes','100010','{"name": "short", "share": 0.1}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','8','1','parts','100010','{"name": "Supply"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','9','8','modes','100000','{"name": "dead"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','10','1','harmless','100000','{"text": "Within the margin", "faults": {"R1": "short"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','11','1','undecided','100000','{"faults": {"R1": "open", "Supply": "dead"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','12','study','items','100000','{"id": "I-1", "name": "Pump", "ref": "P1", "quantity": 2, "failure_rate": "2 FPMH", "operating_time": "800 h", "phase_times": {"flushing": "50 h"}, "safety_related": true, "safety": {"architecture": "1oo1"}, "feeds": ["Level"], "revised": {"quantity": 2, "failure_rate": "1.6 FPMH", "operating_time": "700 h"}, "waive": {"cause-missing": "A setting has no physical cause"}, "notes": "Bought in", "extra": {"Part number": "100-01"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','13','12','functions','100000','{"id": "F-1", "name": "Dose", "requirement": "5 ml a stroke", "phase": "dosing", "extra": {"Source": "Specification"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','14','12','modes','100000','{"id": "M-1", "name": "Overdoses", "function": "Dose", "requirement": "Within 2%", "higher_function": "Treat the water", "phase": "dosing", "share": "75%", "data_source": "Field returns", "operating_time": "700 h", "probability_level": "C", "visibility": "hidden", "provisions": "Relief valve", "direction": "dangerous", "dangerous_share": "80%", "diagnostic": "Range check", "coverage": "99%", "safe_coverage": "50%", "proof_test_coverage": "90%", "violates_goal": "alone", "latent_coverage": "90%", "revised": {"share": 0.75, "operating_time": "600 h", "probability_level": "D", "direction": "dangerous", "diagnostic": "Range check", "coverage": "99.5%", "proof_test_coverage": "95%", "violates_goal": "with another", "latent_coverage": "99%"}, "stated": {"rate_fit": "3000"}, "waive": {"share-sum": "The rest is wear"}, "notes": "The main hazard", "extra": {"Hazard": "H1"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','15','14','effects','100000','{"text": "Valve stays open", "level": "local"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','16','14','effects','100010','{"id": "E-1", "text": "Water is unfit", "category": "safety", "severity": 9, "severity_class": "II", "probability": 0.5, "cost": 20000, "revised": {"severity": 7, "severity_class": "III", "probability": 0.2, "cost": 5000}, "extra": {"Regulation": "Drinking water"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','17','14','causes','100000','{"id": "C-1", "ref": "1.1", "text": "Spring breaks", "effects": ["E-1"], "element": "Spring", "element_function": "Close the valve", "characteristic": "CC", "prevention": "Fatigue calculation", "occurrence": 4, "detection_control": "Life test", "detection": "unlikely", "rationale": "Two returns in five years", "risk_level": "high", "argument": "The relief valve may be enough", "verdict": "measure added", "revised": {"severity": 7, "occurrence": 2, "detection": 2}, "stated": {"rpn": "108"}, "waive": {"action-overdue": "Agreed with the customer"}, "notes": "See the supplier''s data", "extra": {"Supplier": "Springs Ltd"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','18','17','actions','100000','{"id": "A-1", "text": "Add a second valve", "kind": "design change", "aim": "prevention", "owner": "Design", "checker": "Quality", "due": "2026-05-01", "status": "completed", "taken": "Added in revision B", "completed": "2026-04-20", "evidence": "Test report 7", "cost": 300, "revised": {"severity": 7, "occurrence": 2, "detection": 2, "probability": 0.001, "failure_rate": "100 FIT", "cost": 5000}, "extra": {"Ticket": "41"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','19','14','causes','100010','{"text": "Grit", "occurrence": 2, "detection": 2}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','20','19','actions','100000','{"shared": "A-1"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','21','12','modes','100010','{"name": "Stops", "failure_rate": "500 FIT", "probability": 0.001, "direction": "safe", "revised": {"failure_rate": "400 FIT", "probability": 0.0005}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','22','21','effects','100000','{"text": "No dose", "severity": 4, "severity_class": "IV"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','23','21','causes','100000','{"text": "Motor burns out", "occurrence": "rare", "detection": 1, "no_action": "An alarm shows it"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','24','12','modes','100020','{"name": "Wrong setting", "systematic": true}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','25','study','items','100010','{"name": "Level"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','26','25','modes','100000','{"name": "reads full", "direction": "safe"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','27','26','effects','100000','{"text": "No dose", "severity": 4}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','28','26','causes','100000','{"faults": {"Sensing": "high"}, "probability": 1, "revised": {"probability": 1}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','29','25','parts','100000','{"name": "PSU"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','30','29','modes','100000','{"name": "dead", "failure_rate": "50 FIT"}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','31','25','parts','100010','{"name": "Sensing", "type": "probe", "uses": {"Supply": "PSU"}}');
INSERT INTO "nodes" VALUES('4c7c0a31120c','study',NULL,'','','{"title": "Edited", "kind": "design", "number": "DP-100", "revision": "B", "company": "Example Works", "customer": "Example Water", "scope": "The pump and its level sensing", "boundaries": "The tank", "conditions": "Indoors, 5 to 40 \u00b0C", "team": [{"name": "Design", "role": "leader"}, "Quality"], "dates": {"started": "2026-01-12", "revised": "2026-03-02", "due": "2026-06-30"}, "references": ["Drawing 100-01"], "notes": "Every key of format 1 is used here.", "extra": {"Programme": "Dosing"}, "operating_time": "1000 h", "phases": [{"name": "dosing", "duration": "900 h"}, {"name": "flushing", "duration": "100 h"}], "risk": {"method": "formula", "factors": ["severity", "occurrence", "detection"], "formula": "S * O * D", "limit": 120, "severity_limit": 9, "class_limit": "II", "scale": "design", "severity": {"name": "1-10", "min": 1, "max": 10, "limit": 9}, "occurrence": {"levels": [{"rating": 1, "up_to": 3, "word": "rare", "text": "Not seen in the field", "rate": "100 FIT"}, {"rating": 4, "up_to": 10, "word": "often", "text": "Seen in the field", "rate": "1000 FPMH"}]}, "detection": {"words": ["certain", "likely", "unlikely", "never"]}, "categories": ["low", {"name": "high", "at_least": 100, "needs_action": true}], "matrix": {"rows": "detection", "columns": "severity", "count": "modes", "zones": [["low", "low", "low", "low", "high", "high", "high", "high", "high", "high"], ["low", "low", "low", "low", "low", "high", "high", "high", "high", "high"], ["low", "low", "low", "low", "low", "low", "high", "high", "high", "high"], ["low", "low", "low", "low", "low", "low", "low", "high", "high", "high"]]}, "ap_levels": ["H", "M", "L"], "ap_limit": "M", "ap_table": [{"severity": "9-10", "occurrence": "1-10", "detection": "1-4", "priority": "H"}, {"priority": "L"}], "class_weights": {"I": 1, "II": 0.5, "III": 0.1, "IV": 0.01}, "level_basis": "share"}, "safety": {"goal": "No overdose", "type": "B", "architecture": "1oo2", "demand": "low", "proof_test_interval": "1 year", "proof_test_coverage": "95%", "lifetime": "10 years", "mttr": "8 h", "mrt": "4 h", "common_cause": "5%", "common_cause_detected": "2%", "edition": "2010", "target_sil": 1, "target_asil": "A"}, "diagnostics": [{"name": "Range check", "coverage": "90%", "latent_coverage": "60%", "notes": "In software"}], "stated": {"sff": "0.9"}, "waive": {"sff-padded": "The motor''s safe failures are real"}, "simulation": [{"netlist": "level.cir", "item": "Level/Sensing", "watch": ["v(out)=2.4..2.6"], "conditions": ["temp=85"], "order": 2, "drift": "20%", "only": ["R*"], "skip": ["RL"], "outputs": {"XU1": "out"}, "faults": {"V1 dead": "V1=0"}, "short": ["1m"], "open": ["1G"], "pull": "10G", "time_limit": 10, "parts": {"R1": "R7"}, "modes": {"dead": "open"}, "symptoms": {"high": "v(out) high"}, "hashes": {"level.cir": "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"}}], "forms": [{"name": "short", "title": "Short form", "columns": ["item", {"key": "mode", "heading": "What fails", "band": "Failure", "width": 30, "optional": true}, "rpn"]}]}');
CREATE TABLE studies (
	id VARCHAR(32) NOT NULL, 
	sequence INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	fingerprint VARCHAR(64), 
	doubts JSON NOT NULL, 
	created DATETIME NOT NULL, 
	changed DATETIME NOT NULL, 
	deleted DATETIME, 
	PRIMARY KEY (id)
);
INSERT INTO "studies" VALUES('4c7c0a31120c',1,'study',NULL,'[]','2026-12-20 04:15:05.749933','2026-12-20 04:15:05.882061',NULL);
CREATE INDEX ix_studies_fingerprint ON studies (fingerprint);
COMMIT;
