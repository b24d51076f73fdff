import { type DragEvent, useState } from 'react';

const TYPE = 'application/x-carrel-reading';

export const dragOf = (id: string) => ({
  draggable: true,
  onDragStart: ({ dataTransfer }: DragEvent) => dataTransfer.setData(TYPE, id),
});

/** The properties of an element on which a reading may be dropped. */
export function useDrop(onDrop: ((id: string) => void) | false) {
  const [isOver, setOver] = useState(false);
  if (!onDrop) return {};
  return {
    'data-over': isOver || undefined,
    onDragOver(event: DragEvent) {
      if (!event.dataTransfer.types.includes(TYPE)) return;
      event.preventDefault();
      setOver(true);
    },
    onDragLeave: () => setOver(false),
    onDrop(event: DragEvent) {
      event.preventDefault();
      setOver(false);
      onDrop(event.dataTransfer.getData(TYPE));
    },
  };
}
