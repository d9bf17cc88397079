import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { onKeys } from "../../../parts/widgets/gestures.js";

interface TabsProps {
  readonly label: string;
  readonly titles: readonly ComponentChildren[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

export function Tabs({ label, titles, chosen, onChoose }: TabsProps): VNode {
  const list = useRef<HTMLDivElement>(null);
  const step = (by: number) => (): void => {
    const index = (chosen + by + titles.length) % titles.length;
    onChoose(index);
    list.current?.querySelectorAll("button")[index].focus();
  };
  return (
    <div
      ref={list}
      class="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={onKeys({ ArrowLeft: step(-1), ArrowRight: step(1) })}
    >
      {titles.map((title, index) => (
        <button
          key={index}
          type="button"
          role="tab"
          aria-selected={index === chosen}
          tabIndex={index === chosen ? 0 : -1}
          onClick={() => onChoose(index)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
