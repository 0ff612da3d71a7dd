BEGIN TRANSACTION;
CREATE TABLE accounts (
	name VARCHAR(64) NOT NULL, 
	full_name TEXT NOT NULL, 
	password TEXT NOT NULL, 
	created DATETIME NOT NULL, 
	disabled DATETIME, 
	PRIMARY KEY (name)
);
INSERT INTO "accounts" VALUES('ann','Ann Lee','$argon2id$v=19$m=8,t=1,p=1$XhO3BrOYF54$R/ZjeA','2026-12-20 05:55:07.810116',NULL);
INSERT INTO "accounts" VALUES('bob','Bob Roy','$argon2id$v=19$m=8,t=1,p=1$MwzJWiN1+m4$o577Qw','2026-12-20 05:55:07.815460',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE approvals (
	study VARCHAR(32) NOT NULL, 
	notice INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	hash VARCHAR(64) NOT NULL, 
	author VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	full_name TEXT NOT NULL, 
	note TEXT NOT NULL, 
	withdrawn BOOLEAN NOT NULL, 
	PRIMARY KEY (study, notice), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "approvals" VALUES('d2d149e6b27e',5,1,'97d678b0951faeb11cad1400c5d57a34fd3ed011f3dd44ea41f742b9622c977f','ann','2026-12-20 05:55:08.091653','Ann Lee','Head of quality',0);
CREATE TABLE attempts (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(64) NOT NULL, 
	address VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE comments (
	study VARCHAR(32) NOT NULL, 
	notice INTEGER NOT NULL, 
	request VARCHAR(64) NOT NULL, 
	node VARCHAR(64) NOT NULL, 
	author VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	text TEXT NOT NULL, 
	ending VARCHAR(16), 
	PRIMARY KEY (study, notice), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "comments" VALUES('d2d149e6b27e',3,'one','5','bob','2026-12-20 05:55:08.056479','Field data gives 3.','justified');
CREATE TABLE credentials (
	digest VARCHAR(64) NOT NULL, 
	account VARCHAR(64) NOT NULL, 
	label TEXT, 
	created DATETIME NOT NULL, 
	expires DATETIME, 
	PRIMARY KEY (digest), 
	FOREIGN KEY(account) REFERENCES accounts (name)
);
CREATE TABLE "entries" (
	study VARCHAR(32) NOT NULL, 
	sequence INTEGER NOT NULL, 
	request VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	kind VARCHAR(8) NOT NULL, 
	changes JSON NOT NULL, 
	undo INTEGER, 
	redo INTEGER, 
	author VARCHAR(64) DEFAULT '' NOT NULL, 
	client VARCHAR(64), 
	PRIMARY KEY (study, sequence), 
	CONSTRAINT one_entry_for_each_request UNIQUE (study, author, request), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "entries" VALUES('d2d149e6b27e',1,'one','2026-12-20 05:55:08.058065','edit','[{"op": "set", "node": "5", "path": ["argument"], "old": null, "new": "Field data gives 3."}, {"op": "set", "node": "5", "path": ["verdict"], "old": null, "new": "justified"}]',1,NULL,'bob',NULL);
INSERT INTO "entries" VALUES('d2d149e6b27e',2,'79ee661e073a4dad84473909fdb4e47c','2026-12-20 05:55:08.106133','edit','[{"op": "set", "node": "5", "path": ["occurrence"], "old": 3, "new": 8}]',2,NULL,'bob',NULL);
CREATE TABLE events (
	study VARCHAR(32) NOT NULL, 
	notice INTEGER NOT NULL, 
	sequence INTEGER NOT NULL, 
	author VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (study, notice), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "events" VALUES('d2d149e6b27e',1,0,'','2026-12-20 05:55:07.805726','Created the study');
INSERT INTO "events" VALUES('d2d149e6b27e',2,0,'ann','2026-12-20 05:55:07.985760','Made Bob Roy (bob) editor');
INSERT INTO "events" VALUES('d2d149e6b27e',4,1,'bob','2026-12-20 05:55:08.080286','Froze revision A');
INSERT INTO "events" VALUES('d2d149e6b27e',5,1,'ann','2026-12-20 05:55:08.092335','Approved revision A: Head of quality');
INSERT INTO "events" VALUES('d2d149e6b27e',6,2,'ann','2026-12-20 05:55:08.156893','Shared the item Motor in the library, as version 1');
CREATE TABLE library (
	kind VARCHAR(8) NOT NULL, 
	name VARCHAR(200) NOT NULL, 
	version INTEGER NOT NULL, 
	author VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	note TEXT NOT NULL, 
	content JSON NOT NULL, 
	PRIMARY KEY (kind, name, version)
);
INSERT INTO "library" VALUES('item','Motor',1,'ann','2026-12-20 05:55:08.153691','','{"library": [{"name": "Motor", "modes": [{"name": "Stalls", "effects": [{"text": "No flow", "severity": 7}], "causes": [{"text": "Jammed", "occurrence": 8, "detection": 4}]}]}]}');
CREATE TABLE nodes (
	study VARCHAR(32) NOT NULL, 
	id VARCHAR(64) NOT NULL, 
	parent VARCHAR(64), 
	slot VARCHAR(16) NOT NULL, 
	position TEXT NOT NULL, 
	fields JSON NOT NULL, words TEXT, 
	PRIMARY KEY (study, id), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "nodes" VALUES('d2d149e6b27e','study',NULL,'','','{"title": "Pump"}',NULL);
INSERT INTO "nodes" VALUES('d2d149e6b27e','1','study','items','100000','{"name": "Sensor", "type": "potential divider"}',NULL);
INSERT INTO "nodes" VALUES('d2d149e6b27e','2','study','items','100010','{"name": "Motor"}',NULL);
INSERT INTO "nodes" VALUES('d2d149e6b27e','3','2','modes','100000','{"name": "Stalls"}','stalls');
INSERT INTO "nodes" VALUES('d2d149e6b27e','4','3','effects','100000','{"text": "No flow", "severity": 7}',NULL);
INSERT INTO "nodes" VALUES('d2d149e6b27e','6','5','actions','100000','{"text": "Fit a strainer", "owner": "Bob Roy"}','bob roy');
INSERT INTO "nodes" VALUES('d2d149e6b27e','5','3','causes','100000','{"text": "Jammed", "occurrence": 8, "detection": 4, "argument": "Field data gives 3.", "verdict": "justified"}','jammed');
CREATE TABLE revisions (
	study VARCHAR(32) NOT NULL, 
	number INTEGER NOT NULL, 
	sequence INTEGER NOT NULL, 
	author VARCHAR(64) NOT NULL, 
	time DATETIME NOT NULL, 
	name TEXT NOT NULL, 
	note TEXT NOT NULL, 
	hash VARCHAR(64) NOT NULL, 
	nodes JSON NOT NULL, 
	types JSON NOT NULL, 
	PRIMARY KEY (study, number), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "revisions" VALUES('d2d149e6b27e',1,1,'bob','2026-12-20 05:55:08.079623','A','First issue','97d678b0951faeb11cad1400c5d57a34fd3ed011f3dd44ea41f742b9622c977f','[["study", null, "", "", {"title": "Pump"}], ["1", "study", "items", "100000", {"name": "Sensor", "type": "potential divider"}], ["2", "study", "items", "100010", {"name": "Motor"}], ["3", "2", "modes", "100000", {"name": "Stalls"}], ["4", "3", "effects", "100000", {"text": "No flow", "severity": 7}], ["5", "3", "causes", "100000", {"text": "Jammed", "occurrence": 3, "detection": 4, "argument": "Field data gives 3.", "verdict": "justified"}], ["6", "5", "actions", "100000", {"text": "Fit a strainer", "owner": "Bob Roy"}]]','{"potential divider": {"name": "potential divider", "parts": [{"name": "R1", "type": "two-mode resistor"}, {"name": "R2", "type": "two-mode resistor"}], "modes": [{"name": "low", "causes": [{"text": "The output is tied to ground", "faults": {"R1": "short"}}, {"text": "Only R1 holds the output", "faults": {"R2": "open"}}]}, {"name": "high", "causes": [{"text": "Only R2 holds the output", "faults": {"R1": "open"}}, {"text": "The output is tied to the supply", "faults": {"R2": "short"}}]}], "notes": "R2 from the supply to the output, R1 from the output to ground."}, "two-mode resistor": {"name": "two-mode resistor", "modes": [{"name": "open"}, {"name": "short"}], "notes": "Open or short. Give the shares that suit your part."}}');
CREATE TABLE roles (
	study VARCHAR(32) NOT NULL, 
	account VARCHAR(64) NOT NULL, 
	role VARCHAR(8) NOT NULL, 
	PRIMARY KEY (study, account), 
	FOREIGN KEY(study) REFERENCES studies (id), 
	FOREIGN KEY(account) REFERENCES accounts (name)
);
INSERT INTO "roles" VALUES('d2d149e6b27e','ann','owner');
INSERT INTO "roles" VALUES('d2d149e6b27e','bob','editor');
CREATE TABLE studies (
	id VARCHAR(32) NOT NULL, 
	sequence INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	fingerprint VARCHAR(64), 
	doubts JSON NOT NULL, 
	created DATETIME NOT NULL, 
	changed DATETIME NOT NULL, 
	deleted DATETIME, notices INTEGER DEFAULT '0' NOT NULL, restored DATETIME, 
	PRIMARY KEY (id)
);
INSERT INTO "studies" VALUES('d2d149e6b27e',2,'study',NULL,'[]','2026-12-20 05:55:07.801645','2026-12-20 05:55:08.105399',NULL,6,NULL);
CREATE TABLE touches (
	study VARCHAR(32) NOT NULL, 
	node VARCHAR(64) NOT NULL, 
	sequence INTEGER NOT NULL, 
	place JSON, 
	PRIMARY KEY (study, node, sequence), 
	FOREIGN KEY(study) REFERENCES studies (id)
);
INSERT INTO "touches" VALUES('d2d149e6b27e','5',1,'["cause", "Motor / Stalls / Jammed"]');
INSERT INTO "touches" VALUES('d2d149e6b27e','5',2,'["cause", "Motor / Stalls / Jammed"]');
CREATE INDEX ix_studies_fingerprint ON studies (fingerprint);
CREATE INDEX entries_by_author ON entries (study, author, sequence);
CREATE INDEX ix_roles_account ON roles (account);
CREATE INDEX touches_by_sequence ON touches (study, sequence);
CREATE TRIGGER no_update_of_entries BEFORE update ON entries BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_entries BEFORE delete ON entries BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_update_of_touches BEFORE update ON touches BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_touches BEFORE delete ON touches BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_update_of_events BEFORE update ON events BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_events BEFORE delete ON events BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_update_of_comments BEFORE update ON comments BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_comments BEFORE delete ON comments BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_update_of_revisions BEFORE update ON revisions BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_revisions BEFORE delete ON revisions BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_update_of_approvals BEFORE update ON approvals BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_approvals BEFORE delete ON approvals BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_update_of_library BEFORE update ON library BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
CREATE TRIGGER no_delete_of_library BEFORE delete ON library BEGIN SELECT RAISE(ABORT, 'the history cannot be changed'); END;
COMMIT;
