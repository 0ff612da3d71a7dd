import { me, useFetched, useTask } from "../api/client";
import type { Account, Member } from "../api/types";
import { Button } from "../controls/Button";
import { Card } from "../controls/Card";
import { Empty, Waiting } from "../controls/Empty";
import { Failure, Form } from "../controls/Form";
import { Table } from "../controls/Table";
import { useRecord, useSession } from "../study/context";
import { capitalised } from "../wording";

const ROLES = {
  viewer: "reads, exports and copies",
  editor: "also edits, comments, and freezes revisions",
  approver: "also approves revisions",
  owner: "also gives roles, and deletes the study",
};

const options = Object.keys(ROLES).map((role) => (
  <option key={role} value={role}>
    {capitalised(role)}
  </option>
));

export function People() {
  const session = useSession();
  const { data: members, error } = useRecord<Member[]>("/members");
  const { data: accounts } = useFetched<Account[]>("/accounts");
  const task = useTask();
  if (!me.name)
    return (
      <Empty title="This server has no accounts">
        To work as a team, add them with <code>fmeakit user add NAME</code>. The first one owns the studies that are
        here.
      </Empty>
    );
  if (!members) return <Waiting error={error} />;
  const isOwner = session.role === "owner";
  const others = accounts?.filter(({ name }) => !members.some((member) => member.name === name)) ?? [];
  const grant = (name = "", role?: string) =>
    session.do(role ? "PUT" : "DELETE", `/members/${encodeURIComponent(name)}`, role ? { role } : undefined);
  function change({ name }: Member, role?: string) {
    if (name !== me.name || confirm("Give up your own role as owner? Only another owner can give it back."))
      void task.run(() => grant(name, role));
  }
  return (
    <div className="beside">
      <Card title="People">
        <Table
          rows={members}
          keyOf={({ name }) => name}
          columns={[
            ["Name", ({ full_name, disabled }) => `${full_name}${disabled ? " (disabled)" : ""}`],
            ["Account", ({ name }) => name],
            [
              "Role",
              (member) =>
                isOwner ? (
                  <select
                    aria-label={`Role of ${member.full_name}`}
                    value={member.role}
                    onChange={(event) => change(member, event.target.value)}
                  >
                    {options}
                  </select>
                ) : (
                  capitalised(member.role)
                ),
            ],
            [
              "",
              (member) =>
                isOwner && <Button icon="close" label={`Remove ${member.full_name}`} onClick={() => change(member)} />,
              "number",
            ],
          ]}
        />
        <Failure>{task.error}</Failure>
      </Card>
      <div className="stack">
        {isOwner && (
          <Card title="Share with someone">
            {others.length ? (
              <Form action="Share" onSubmit={({ name, role }) => grant(name, role)}>
                <select name="name" aria-label="Account" defaultValue="" key={others.length} required>
                  <option value="">Choose an account</option>
                  {others.map(({ name, full_name }) => (
                    <option key={name} value={name}>
                      {full_name} ({name})
                    </option>
                  ))}
                </select>
                <select name="role" aria-label="Role" defaultValue="editor">
                  {options}
                </select>
              </Form>
            ) : (
              <p className="muted">
                Every account has a role. <code>fmeakit user add NAME</code> on the server adds another.
              </p>
            )}
          </Card>
        )}
        <Card title="Roles">
          <ul className="entries">
            {Object.entries(ROLES).map(([role, may]) => (
              <li key={role}>
                <p>
                  <b>{capitalised(role)}</b> {may}
                </p>
              </li>
            ))}
          </ul>
          <p className="muted">Anyone else cannot tell that this study exists.</p>
        </Card>
      </div>
    </div>
  );
}
