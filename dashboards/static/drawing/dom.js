// Finding and making the page's elements.

export const byId = (id) => document.getElementById(id);
export const field = (name) => document.querySelector(`[name=${name}]`);
export const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
