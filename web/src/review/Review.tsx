import { Card } from "../controls/Card";
import { Sections } from "../controls/Sections";
import { useSession } from "../study/context";
import { Discussions } from "./Discussions";
import { History } from "./History";
import { People } from "./People";
import { Revisions } from "./Revisions";

const SECTIONS = {
  revisions: <Revisions />,
  discussions: <Discussions />,
  history: (
    <Card title="History">
      <History />
    </Card>
  ),
  people: <People />,
};

export function Review() {
  const open = useSession().discussed.size;
  const titles = {
    revisions: "Revisions and approvals",
    discussions: <>Discussions {open > 0 && <span className="badge medium">{open}</span>}</>,
    history: "History",
    people: "People",
  };
  return (
    <Sections label="Review" titles={titles}>
      {(name) => SECTIONS[name as keyof typeof SECTIONS]}
    </Sections>
  );
}
