/** @jest-environment ./tests/behaviour/environment.js */
import { fixture, sfc } from "./fixture.js";

const ScoreBox = { template: '<b @click="score++">{label}{score}</b>', type: "{ label?: string; score: number }" };
const InfoCard = {
  template: '<header><slot name="top">no {kind}</slot></header><div #if="open"><slot>empty</slot></div>',
  type: "{ open: boolean; kind?: string }",
};

fixture("an object is shared by a parent and all the children that get it", {
  children: { ScoreBox },
  template: '<ScoreBox $data="player" /><ScoreBox $data="player" /><i>{player.score * 2}</i>',
  data: () => ({ player: { score: 1 } }),
  check: ({ data }, { $, texts }) => {
    $("b").click();
    expect(texts("b, i")).toEqual(["2", "2", "4"]);
    const old = data.player;
    data.player = { score: 7 };
    old.score = 0;
    $("score-box").data.score++;
    expect(texts("b, i")).toEqual(["8", "8", "16"]);
  },
});

fixture("a child that is touched first wakes its owner", {
  children: { ScoreBox },
  template:
    '<p #for="const player of players"><ScoreBox $data="player" /></p><i>{players.reduce((sum, { score }) => sum + score, 0)}</i>',
  data: () => ({ players: [{ score: 1 }, { score: 2 }] }),
  check: (_, { $$, texts }) => {
    $$("score-box")[1].data.score = 10;
    expect(texts("b, i")).toEqual(["1", "10", "11"]);
  },
});

fixture("a literal is the child's own, and a field is rewritten when its expression changes", {
  children: { ScoreBox },
  template: '<ScoreBox $data="{ label, score: n + 1 }" />',
  data: () => ({ label: "a", n: 1 }),
  shows: "<score-box><b>a2</b></score-box>",
  check: ({ data }, { $, texts }) => {
    $("b").click();
    data.label = "b";
    expect([texts("b"), data.n]).toEqual([["b3"], 1]);
    data.n = 10;
    expect(texts("b")).toEqual(["b11"]);
  },
});

fixture("later parts of a literal win over a spread, whichever changes", {
  children: { ScoreBox },
  template:
    '<ScoreBox $data="{ ...base, score: n }" /><ScoreBox $data="{ label: name, ...base }" /><ScoreBox $data-label="name" $data-score="n" />',
  data: () => ({ base: { label: "b", score: 1 }, n: 2, name: "n" }),
  check: ({ data }, { texts }) => {
    expect(texts("b")).toEqual(["b2", "b1", "n2"]);
    data.base.score = 5;
    data.name += "!";
    expect(texts("b")).toEqual(["b2", "b5", "n!2"]);
    delete data.base.label;
    expect(texts("b")).toEqual(["2", "n!5", "n!2"]);
  },
});

fixture("other attributes and events go on the host", {
  children: { ScoreBox },
  template: '<ScoreBox class="x" $title="name" $data-score="1" @click="name += `!`" />',
  data: () => ({ name: "a" }),
  shows: '<score-box class="x" title="a"><b>1</b></score-box>',
  check: (_, { $, html }) => {
    $("b").click();
    expect(html()).toBe('<score-box class="x" title="a!"><b>2</b></score-box>');
  },
});

fixture("a function can be passed down, as the owner makes it again", {
  children: {
    PickButton: { template: '<b @click="onPick(id)"></b>', type: "{ id: number; onPick(id: number): void }" },
  },
  template: '<PickButton $data="{ id: 3, onPick: (id) => picked = id }" />{picked}',
  data: () => ({ picked: 0 }),
  check: (element, { $ }) => {
    $("b").click();
    expect(element.textContent).toBe("3");
  },
});

const tree = () => ({ name: "root", kids: [{ name: "branch", kids: [{ name: "leaf", kids: [] }] }] });
const growsTree = ({ data }, { texts }) => {
  data.kids[0].kids[0].kids.push({ name: "bud", kids: [] });
  data.kids[0].name += "!";
  expect(texts("b")).toEqual(["root", "branch!", "leaf", "bud"]);
};

fixture("<This> recurses", {
  template: '<b>{name}</b><div #for="const kid of kids"><This $data="kid" /></div>',
  data: tree,
  html: { once: ["branch", "leaf"] },
  check: growsTree,
});

fixture("components may import each other", {
  files: {
    "list.prism": sfc({
      name: "KidList",
      head: 'import { Main } from "./main.prism";',
      template: '<div #for="const kid of kids"><Main $data="kid" /></div>',
    }),
  },
  head: 'import { KidList } from "./list.prism";',
  template: '<b>{name}</b><KidList $data="{ kids }" />',
  data: tree,
  html: { once: ["branch", "leaf"] },
  check: growsTree,
});

fixture("slots show their fallback, bound to the child", {
  children: { InfoCard },
  template: '<InfoCard $data="{ open: true, kind }" />',
  data: () => ({ kind: "title" }),
  shows: "<info-card><header>no title</header><div>empty</div></info-card>",
  check: ({ data }, { texts }) => {
    data.kind += "s";
    expect(texts("header")).toEqual(["no titles"]);
  },
});

fixture("slotted content stays bound to the parent, also while its slot is hidden", {
  children: { InfoCard },
  template:
    '<InfoCard $data="card"><h1 slot="top">{title}</h1><p #for="const n of numbers" @click="numbers.pop()">{n}</p></InfoCard>',
  data: () => ({ card: { open: false }, title: "T", numbers: [1] }),
  shows: '<info-card><header><h1 slot="top">T</h1></header></info-card>',
  check: ({ data }, { $, texts }) => {
    data.numbers.push(2);
    data.card.open = true;
    expect(texts("h1, p")).toEqual(["T", "12"]);
    data.card.open = false;
    data.numbers.push(3, 4);
    data.card.open = true;
    $("p").click();
    expect(texts("p")).toEqual(["123"]);
  },
});

fixture("a slot can be handed on to another component", {
  files: {
    "card.prism": sfc({ name: "InfoCard", ...InfoCard }),
    "frame.prism": sfc({
      name: "OuterFrame",
      head: 'import { InfoCard } from "./card.prism";',
      template: '<InfoCard $data="{ open }">(<slot></slot>)</InfoCard>',
    }),
  },
  head: 'import { OuterFrame } from "./frame.prism";',
  template: '<OuterFrame $data="{ open }">{word}</OuterFrame>',
  data: () => ({ open: false, word: "a" }),
  check: ({ data }, { texts }) => {
    data.open = true;
    data.word += "b";
    expect(texts("div")).toEqual(["(ab)"]);
  },
});

fixture("plain HTML can fill slots", {
  modes: ["client"],
  ...InfoCard,
  head: "@Default({ open: true })",
  check: (_, { $, html }) => {
    $("body").innerHTML = '<main-component>text<b slot="top">top</b></main-component>';
    expect(html()).toBe('<header><b slot="top">top</b></header><div>text</div>');
  },
});

for (const declarativeShadowDOM of [true, false]) {
  fixture(`@Shadow with real slots, where declarativeShadowDOM is ${declarativeShadowDOM}`, {
    options: { declarativeShadowDOM },
    children: {
      ShadowBox: { head: "@Shadow", template: '<b @click="n++">{n}</b><slot></slot>', type: "{ n: number }" },
    },
    template: '<ShadowBox $data="box"><i>{box.n * 2}</i></ShadowBox>',
    data: () => ({ box: { n: 1 } }),
    shows: "<shadow-box><i>2</i></shadow-box>",
    html: { [declarativeShadowDOM ? "has" : "lacks"]: ['shadowrootmode="open"'] },
    check: (_, { $, html }) => {
      const { shadowRoot } = $("shadow-box");
      shadowRoot.querySelector("b").click();
      expect([html(shadowRoot), $("i").textContent, $("i").assignedSlot.localName]).toEqual([
        "<b>2</b><slot></slot>",
        "4",
        "slot",
      ]);
    },
  });
}
