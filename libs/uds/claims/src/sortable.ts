/** Pads an id so that keys made of it sort in order. */
export const sortable = (id: number): string => String(id).padStart(10, '0');
